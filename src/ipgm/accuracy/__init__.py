"""`solve(problem, accuracy=...)`: the method of multipliers, with an estimate of its error.

The problem
-----------
`argmin g` becomes linear equations and sets where its terms allow, and a penalty otherwise. Each
term becomes one or more *pieces*, convex functions `p_i` of `z_i = K_i x`. That leaves::

    minimise  sum_i p_i(K_i x)   over the x that satisfy the equations.

The outer iteration
-------------------
The Moreau envelope of `p` with step `t`, and its gradient, are::

    M(z) = min_u p(u) + |u - z|^2 / (2 t),        grad M(z) = (z - prox_{t p}(z)) / t.

Each piece that has kinks gets a multiplier `y_i`, and a *step* `t_i`, which is the inverse of its
penalty parameter. An outer iteration, or *stage* for short, is::

    x    <-  argmin_x L(x),   L(x) = sum_i M_i(K_i x + t_i y_i) + the smooth pieces
    y_i  <-  grad M_i(K_i x + t_i y_i)
    t_i  <-  t_i / factor,    with a factor of 10 to 30, or of 1 once the piece converges fast.

`L` is the proximal augmented Lagrangian [1], less a constant. The rate of the stages improves in
proportion to `1 / t` [2]. A penalty enters `L` as `g / t`, and its `t` shrinks in every stage.

The inner iteration
-------------------
`L` has a continuous gradient, and is minimised by a semismooth Newton method, as in [3]::

    (H + (|grad L| / radius) I) d = -grad L,        x <- x + length B d.

The basis `B` undoes the data's scaling, and `H` and `grad L` are taken in it. `H` may be singular,
so it is regularised [4]. A line search finds `length` from slopes alone. The last steps are pure
Newton steps, without damping. They are called *measured*, since their `|B d|` measures the distance
to the minimiser of `L`.

The error estimate
------------------
The run has converged when `(truncation error + rounding error) / (1 + |x|) <= accuracy`. With the
last move `m` of `x`, and the largest primal residual `r = t |y_new - y_old|` as a distance in `x`::

    truncation error = 4 |B d| + tail(m) + 10 tail(r) + 2 dist(x, argmin g)
    tail(c)          = 3 c max(1, q / (1 - q)),   where q is c over its value a stage before
    rounding error   = 4 |B H^-1 e| + (the error of the data + 8 eps) (1 + |x|).

The distance to `argmin g` counts only if `g` is a penalty. `e` is the gradient's rounding error,
sampled by changing the last bits of `x`. This is an estimate and no bound. Its margins, like the
other constants, come from trials and not from theory. Each is named where it is used, with its
reason. After a change to one, run `python -m benchmarks refereed ordinary`.

Flat directions
---------------
Along a direction without curvature, the slope is either rounding or real. If it is rounding, the
solutions extend that way, and `x` does not follow it. If it is real, `x` follows it to a kink or a
bound. If rounding would hide the slope before one is met, the problem is reported as unbounded.
A slope may also fade into rounding, on the tail of a function that has no minimum. So after a long
move the error counts as infinite, until `x` has passed a test for that.

Domains
-------
A smooth term may be finite on only a part of the space. The line search takes no step that leaves
it. If the edge blocks a stage, the run begins again with a log barrier for each known bound, and
the barriers fade tenfold from stage to stage. The error counts as infinite until they have all but
vanished.

The modules, from the outside in
--------------------------------
- `continuation` is the engine that `solve` drives.
- `constraint` turns `argmin g` into equations and sets.
- `split` turns terms into `pieces`. A term without an exact Hessian becomes a `black_box`, whose
  Hessian comes from `differences`.
- `multipliers` runs the stages, with `errors` for the estimate and `sharpening` for the next
  steps. `runaway` tests for a tail. `stage` holds what one has found, and says why a run stalls.
- `newton` minimises the `lagrangian`, with `line_search`, and `long_steps` as a safeguard.
- `domain` tells where a term is finite, and `barrier` leads `x` to the edge of that from inside.
- `space` says what Newton's method needs of linear algebra. `dense`, with its `basis`, provides it
  for few unknowns, and `large` for many. `scales` chooses between them, and sets the first steps.

References
----------
They describe the standard parts. The error estimate and the safeguards are this package's own.

.. [1] The proximal augmented Lagrangian method for nonsmooth composite optimization.
   arXiv:1610.04514.
.. [2] On the linear and asymptotically superlinear convergence rates of the augmented Lagrangian
   method with a practical relative error criterion. arXiv:1910.06937.
.. [3] An investigation on semismooth Newton based augmented Lagrangian method for image
   restoration. arXiv:1911.10968.
.. [4] H. Wang and M. Qin. A modified regularized Newton method for unconstrained convex
   optimization.
"""
