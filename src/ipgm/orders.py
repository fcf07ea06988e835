"""The order in which each iteration takes the terms.

It depends only on the seed, the number of terms and `k`, so a run may be cut and resumed anywhere.
Seeding a generator takes as long as a compiled pass over a thousand terms, so one generator draws
for a block of iterations.
"""

from collections.abc import Iterator
from itertools import count, repeat
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike, NDArray

Indices = NDArray[np.intp]

ORDERS = ("cyclic", "shuffled", "random")
_INDICES_A_BLOCK = 8192


def check_order(order: object, seed: object) -> None:
    """Refuse options that name no order."""
    if not isinstance(order, str) or order not in ORDERS:
        raise ValueError(f"order must be 'cyclic', 'shuffled' or 'random', not {order!r}")
    if not isinstance(seed, Integral) or int(seed) < 0:
        raise ValueError(f"seed must be a whole number from 0 up, not {seed!r}")


def each_order(order: str, seed: int, terms: int, first: int) -> Iterator[Indices | None]:
    """The orders of iterations `first`, `first + 1`, and so on. None stands for the cyclic one."""
    if order == "cyclic" or terms <= 1:
        yield from repeat(None)
    for block in drawn_orders(order, seed, terms, first):
        yield from block


def drawn_orders(order: str, seed: int, terms: int, first: int) -> Iterator[Indices]:
    """The same for `shuffled` or `random`, in matrices with a row for each iteration."""
    rows = max(_INDICES_A_BLOCK // terms, 1)
    first_block, skipped = divmod(first - 1, rows)
    for block in count(first_block):
        generator = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=[block]))
        if order == "random":
            drawn = generator.integers(terms, size=(rows, terms), dtype=np.intp)
        else:
            drawn = np.tile(np.arange(terms, dtype=np.intp), (rows, 1))
            generator.permuted(drawn, axis=1, out=drawn)
        yield drawn[skipped:]
        skipped = 0


def as_indices(order: ArrayLike, terms: int) -> Indices:
    """A user's order, checked, since compiled code checks no bounds."""
    given = np.asarray(order)
    if given.ndim != 1 or (given.size and given.dtype.kind not in "iu"):
        raise ValueError(f"order must be None or a list of whole numbers, not {order!r}")
    if given.size and (given.min() < 0 or given.max() >= terms):
        stray = given[(given < 0) | (given >= terms)][0]
        raise ValueError(f"order names term {stray}, but there are {terms}, counted from 0")
    return np.ascontiguousarray(given, dtype=np.intp)
