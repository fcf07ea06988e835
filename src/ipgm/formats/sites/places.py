"""Notes on coordinates that are valid, but may not mean what they say."""

import numpy as np

from ipgm.arrays import Array
from ipgm.formats.sites.headings import GEOGRAPHIC
from ipgm.formats.sites.table import Table
from ipgm.formats.tables.wording import rows_named

_FEWEST_PLACES = 3
_LEAST_REMOTENESS = 3  # the sites' distance from the origin, in units of their extent


def doubtful_places(table: Table, axes: list[str], centres: Array, weight: Array) -> list[str]:
    if axes == GEOGRAPHIC:
        at_zero = table.rows[~centres.any(axis=1) & (weight > 0)]
        if at_zero.size:
            return [
                f"{rows_named(at_zero)}: latitude 0, longitude 0 often stands for a missing "
                "position, but counts as a place"
            ]
    # GIS programs write longitude and latitude under these capitals.
    elif [table.headings[axis] for axis in axes] == ["X", "Y"] and _look_like_degrees(centres):
        return [
            "X and Y look like degrees, but distances are straight; "
            "for great circles, rename them to longitude and latitude"
        ]
    return []


def _look_like_degrees(centres: Array) -> bool:
    """In range, mostly with four decimals or more, and in one region well away from (0, 0)."""
    if len(centres) < _FEWEST_PLACES or (np.abs(centres) > [180, 90]).any():
        return False
    finely_given = centres.round(3) != centres
    extent = np.ptp(centres, axis=0).max()
    remote = np.hypot(*centres.T).min() > _LEAST_REMOTENESS * extent
    return bool(finely_given.mean() > 1 / 2 and remote)
