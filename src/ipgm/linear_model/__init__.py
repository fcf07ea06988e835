"""Classification and regression: a sum of very many losses, one for each sample.

`model` is the problem. It checks its data with `samples`, and offers them as `terms`, each with one
of the `losses`. A pass over the terms goes through `kernel` to the compiled `loop`, and a run with
`accuracy` uses `bulk`.
"""
