"""Tables of numbers as people and spreadsheets save them, whether they hold sites or samples.

`text` decodes a file, `cells` splits it, and `notation` reads the numbers in the cells.
"""
