"""What the headings of a table mean."""

import re
from collections.abc import Collection
from difflib import get_close_matches

from ipgm.formats.tables.wording import listed

GEOGRAPHIC = ["latitude", "longitude"]

_DEGREES = r"\.?_?([(\[]?(deg|degrees|dd|\u00b0)[)\]]?)?"
_SPELLINGS = {
    "latitude": re.compile(rf"(decimal_?)?lat(itude)?{_DEGREES}"),
    "longitude": re.compile(rf"(decimal_?)?(lon|lng|long|longitude){_DEGREES}"),
}


def heading_key(heading: str) -> str:
    """`Half Width` and `HALF-WIDTH` are one key, as are `X 1` and `x1`, or `lng` and `Lon`."""
    key = re.sub(r"[\s_-]+", "_", heading.casefold().strip("#\ufeff\u200b\xa0 "))
    key = re.sub(r"^x_(?=\d)", "x", key)
    return next((name for name, spelling in _SPELLINGS.items() if spelling.fullmatch(key)), key)


def is_coordinate(key: str) -> bool:
    return key in GEOGRAPHIC or is_cartesian(key)


def is_cartesian(key: str) -> bool:
    return bool(re.fullmatch(r"[xyz]|x\d+", key))


def axes_among(keys: Collection[str]) -> list[str]:
    """The coordinate columns, in order. Cartesian ones are preferred to latitude and longitude."""
    found = list(dict.fromkeys(filter(is_cartesian, keys)))
    axes = [f"x{i + 1}" for i in range(len(found))]
    if "x" in found:
        axes = ["x", "y", "z"][: max(len(found), 2)]
    if found and set(found) == set(axes):
        return axes
    if set(GEOGRAPHIC) <= set(keys):
        return GEOGRAPHIC
    raise ValueError(
        "the coordinates must be x,y or x,y,z or x1..xn or latitude,longitude, "
        f"not {listed([key for key in keys if is_coordinate(key)], ',')}"
    )


def meant_by(heading: str, known: Collection[str]) -> str | None:
    """The known heading that this one misspells, if any.

    The first letters must agree, so that `height` is not taken for `weight`.
    """
    key = heading_key(heading)
    with_unit = [name for name in known if re.match(rf"{re.escape(name)}(?![a-z])", key)]
    alike = get_close_matches(key, [name for name in known if name[:1] == key[:1]], cutoff=0.7)
    return next(iter(with_unit + alike), None)
