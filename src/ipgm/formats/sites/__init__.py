"""The tables of sites and equations that `ipgm heron` reads.

`text` turns a file into a `sheet` of text, or has `workbook` do so. `table` turns that into columns
of numbers, with the help of `header`, `headings` and `ipgm.formats.tables`. `survey` makes sites of
the columns and has `totals` and `places` check them. `answer` solves for the point.
"""
