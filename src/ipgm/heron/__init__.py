"""The generalized Heron problem: the point nearest to a number of sets.

`model` is the problem, on `sites`. Algorithm 1 runs on `kernel`, whose `loop` uses `blocks` and
`far_balls`; `accuracy` runs on `piece`. `sphere` is the geometry of the globe.
"""
