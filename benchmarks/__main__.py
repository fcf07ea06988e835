"""Run the benchmarks, all or the named ones, and print Markdown."""

import os
import platform
import sys
from importlib import import_module

from ipgm_paper.pipeline.provenance import cpu_name

NAMES = [
    "peers",
    "limits",
    "own_method",
    "linear_models",
    "sparse_svm",
    "scaling",
    "ordinary",
    "refereed",
    "workflow",
    "photographs",
]

if __name__ == "__main__":
    # Before NumPy loads.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")
    if not set(sys.argv[1:]) <= set(NAMES):
        sys.exit(f"usage: python -m benchmarks [{' '.join(NAMES)}]")
    print(f"{cpu_name()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in sys.argv[1:] or NAMES:
        print(f"\n## {name}")
        import_module(f"benchmarks.{name}").main()
