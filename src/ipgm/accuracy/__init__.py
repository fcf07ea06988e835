"""`solve(problem, accuracy=...)`: no steps to tune, and an estimate of the error.

From the outside in:

- `continuation` is the engine that `solve` drives.
- `constraint` turns `argmin g` into equations and sets. `split` turns each term into `pieces`, or
  into `probes` if it has no exact Hessian.
- `stages` is the method of multipliers, and `verdict` says when it has stalled.
- `newton` minimises within a stage. It solves its equations by `dense` or by `large`, whichever
  `scales` picks.
"""
