"""`ipgm.inpaint`: a model for real photographs.

`restore` checks the input, and `model` prepares the picture. `smooth_fill` gives a start, and
`prior` runs Algorithm 1 from there, on `kernel`, `blocks` and `dct`.
"""
