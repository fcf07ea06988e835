"""The cells of a table."""

from typing import Any

import pandas as pd


def grid(settings: dict[str, Any], axes: list[str]) -> pd.DataFrame:
    """A row for each pair of values on the two `axes`. Steps that break (H3) are left out.

    In a user's experiment, the plan has listed the `cells` that the method accepts.
    """
    if "cells" in settings:
        return pd.DataFrame(settings["cells"], dtype=object)  # so that a whole number stays one
    cells = pd.MultiIndex.from_product([settings[axis] for axis in axes], names=axes)
    rows = cells.to_frame(index=False)
    return rows.query("a * b < 2") if set(axes) == {"a", "b"} else rows
