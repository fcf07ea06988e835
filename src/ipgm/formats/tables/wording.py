"""Keeping a message short, however large the table that it is about."""

from collections.abc import Iterable

_MOST_ITEMS = 10
_LONGEST_ITEM = 60


def listed(items: Iterable[object], separator: str = ", ") -> str:
    """The first few items, and how many more there are."""
    texts = [str(item)[:_LONGEST_ITEM] for item in items]
    shown = separator.join(texts[:_MOST_ITEMS])
    left_out = len(texts) - _MOST_ITEMS
    return f"{shown} and {left_out:,} more" if left_out > 0 else shown


def rows_named(rows: Iterable[int]) -> str:
    """`row 3`, or `rows 3, 8`."""
    numbers = list(rows)
    return f"{'row' if len(numbers) == 1 else 'rows'} {listed(numbers)}"
