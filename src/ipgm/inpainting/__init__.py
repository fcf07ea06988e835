"""The paper's inpainting model, and its compiled code.

`model` is the problem, on `wavelet`. The paper's three methods run on `kernel`, whose loop is in
`tiles` and `rows`. Any other method calls `compiled_terms`, whose transform is in `strips`.
"""
