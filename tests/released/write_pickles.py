"""Stores unfinished runs, and where each ends. Run it with the release that it is to record:

python tests/released/write_pickles.py tests/released/v3/runs.pickle
"""

import pickle
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np

import ipgm

rng = np.random.default_rng(0)
A, y, centres = rng.normal(size=(2, 5)), rng.normal(size=2), rng.normal(size=(4, 5))
sets = [
    ipgm.Ball(centres[0], 0.5),
    ipgm.Box(-1, 1),
    ipgm.Point(centres[1]),
    ipgm.HalfSpace(centres[2], 1),
    ipgm.Affine(A, y),
    ipgm.Simplex(),
]
every_term = ipgm.Problem(
    f=[
        ipgm.Weighted(ipgm.L2(), 0.5),
        ipgm.GroupL1([[0, 1], [2, 3]]),
        ipgm.ElasticNet(),
        ipgm.Hinge(centres[3], -1),
        ipgm.NuclearNorm(matrix_shape=(1, 5)),
        ipgm.Transformed(ipgm.L1(), np.linalg.qr(rng.normal(size=(5, 5)))[0]),
        *map(ipgm.Distance, sets),
    ],
    h=[ipgm.Huber(A, y), ipgm.Logistic(A, [1, -1]), ipgm.SquaredDistance(sets[0])],
    g=ipgm.LeastSquares(A, y),
)
sparse = ipgm.Problem(ipgm.L1(), ipgm.SquaredNorm(0.1), ipgm.LeastSquares(A, y))
heron = ipgm.heron_problem(ipgm.Sites(centres, 0.2), A, y)
picture = ipgm.inpainting_problem(rng.random((10, 12)), rng.random((10, 12)) < 0.5)

smooth = ipgm.Problem(h=ipgm.SquaredNorm(), g=ipgm.LeastSquares(A, y))
since_version_2 = []
if hasattr(ipgm, "TotalVariation"):
    pixels, missing = rng.random((10, 12, 3)), rng.random((10, 12)) < 0.5
    wide = ipgm.Sites(rng.normal(size=(9, 21)), 0.2)
    since_version_2 = [
        *((method, sparse, {"method": method}) for method in ("adabim", "fbipg", "pbapg", "gfbp")),
        *((method, sparse, {"method": method}) for method in ("airg", "bertsekas")),
        *((method, smooth, {"method": method}) for method in ("agmbio", "bigsam")),
        ("turned heron", ipgm.heron_problem(wide, rng.normal(size=(30, 21))), {}),
        ("pyramid", ipgm.inpainting_problem(pixels, missing, transform="pyramid", levels=2), {}),
        ("variation", ipgm.Problem(ipgm.TotalVariation(), g=ipgm.LeastSquares(A, y)), {}),
    ]
since_version_3 = []
if find_spec("ipgm.methods.multipliers"):
    svm = ipgm.Problem(list(map(ipgm.Hinge, centres, [1, -1, 1, -1])), ipgm.SquaredNorm())
    since_version_3 = [
        ("multipliers", sparse, {"method": "multipliers"}),
        ("db4", ipgm.inpainting_problem(pixels, missing, wavelet="db4", levels=1), {}),
        ("colour fista", ipgm.inpainting_problem(pixels, missing), {"method": "fista"}),
        ("colour ipgm", ipgm.inpainting_problem(pixels, missing), {"a": 1.1, "b": 1.8}),
        ("svm", svm, {}),
    ]

runs = {}
for name, problem, options in [
    ("every term", every_term, {"a": 0.5}),
    ("no constraint", ipgm.Problem(ipgm.Distance(sets[0]), ipgm.SquaredNorm()), {}),
    ("heron", heron, {"a": 0.5, "b": 1.9}),
    ("heron of sets", ipgm.heron_problem(sets[:2], A, y), {}),
    ("inpainting", picture, {"method": "fista"}),
    *((method, sparse, {"method": method}) for method in ("pgm", "bisg")),
    ("bifista", sparse, {"method": "bifista", "shift": 3}),
    *since_version_2,
    *since_version_3,
]:
    begun = ipgm.solve(problem, tol=None, max_iter=7, history=True, **options)
    runs[name] = problem, begun, ipgm.solve(problem, resume=begun, tol=None, max_iter=30).x
for name, problem in [("accuracy", sparse), ("heron accuracy", heron)]:
    begun = ipgm.solve(problem, accuracy=1e-6, max_iter=3 if since_version_2 else 40)
    runs[name] = problem, begun, ipgm.solve(problem, resume=begun).x
if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(pickle.dumps(runs))
