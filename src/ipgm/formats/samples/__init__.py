"""The samples of a regression, from a table or a LIBSVM file.

`reading` has `archives` unpack the file, and hands its text to `libsvm` or to `table`. `header`
tells a table's headings from its title and from its first sample.
"""
