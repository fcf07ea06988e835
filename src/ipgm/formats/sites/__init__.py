"""The tables of sites and equations that `ipgm heron` reads.

A file becomes rows in `text` or `workbook`, and columns of numbers in `table`, which asks
`headings` and `notation`. `survey` makes sites of those, and `answer` solves for the point.
"""
