"""The sites and equations of `ipgm heron`, from the columns of their tables."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ipgm.arrays import Array, norm
from ipgm.formats.sites.headings import GEOGRAPHIC, axes_among, heading_key, is_coordinate, meant_by
from ipgm.formats.sites.places import doubtful_places
from ipgm.formats.sites.table import Table, read_table
from ipgm.formats.sites.totals import check_totals
from ipgm.formats.tables.notation import NumberInDoubt
from ipgm.formats.tables.wording import listed
from ipgm.terms.sets import Affine


@dataclass(frozen=True)
class Survey:
    """The sites, a row of `centres` each, and the equations `A x = y` if there are any."""

    axes: list[str]
    centres: Array
    radius: Array
    half_width: Array
    weight: Array
    names: list[str]  # empty if there are none, or too many to show
    notes: list[str]  # what the user should hear about the files
    A: Array | None = None
    y: Array | None = None

    @property
    def geographic(self) -> bool:
        return self.axes == GEOGRAPHIC

    @property
    def unit(self) -> str:
        """What follows a distance in print."""
        return " km" if self.geographic else ""


def read_sites(
    path: Path,
    weight_column: str | None = None,
    *,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Survey:
    """The decimal mark and the encoding are detected unless they are given."""
    with _naming(path):
        weight_key = heading_key("weight" if weight_column is None else weight_column)
        if is_coordinate(weight_key):
            raise ValueError(f"--weight {weight_column} names a coordinate")
        optional = [weight_key, "radius", "half_width"]
        table, axes, notes = _read(path, optional, decimal, encoding)
        if weight_column is not None and weight_key not in table.numbers:
            others = listed(map(repr, table.ignored)) or "no other"
            raise ValueError(f"there is no column {weight_column!r} for --weight; it has {others}")
        _check_spelling(table, optional)

        weighted = weight_key in table.numbers
        weight = _filled(table, weight_key) if weighted else np.ones(len(table.rows))
        radius = _zero_if_empty(table, "radius")
        half_width = _zero_if_empty(table, "half_width")
        for key, values in zip(optional, (weight, radius, half_width), strict=True):
            _refuse(table, values < 0, f"{key} is negative")
        _refuse(table, (radius > 0) & (half_width > 0), "give a radius or a half_width, not both")
        if not weight.any():
            raise ValueError("every weight is zero")

        centres = np.column_stack([_filled(table, axis) for axis in axes])
        notes += check_totals(table, centres, weight if weighted else None)
        if axes == GEOGRAPHIC:
            _check_geographic(table, half_width)
        notes += doubtful_places(table, axes, centres, weight)
    notes = [f"{path}: {note}" for note in notes]
    return Survey(axes, centres, radius, half_width, weight, table.names, notes)


def with_equations(
    survey: Survey, path: Path, *, decimal: str | None = None, encoding: str | None = None
) -> Survey:
    """The survey, constrained by the equations in a second table."""
    if survey.geographic:
        raise ValueError("--constraint has no meaning for latitude and longitude; it needs x,y")
    with _naming(path):
        table, axes, notes = _read(path, ["rhs"], decimal, encoding)
        _check_spelling(table, ["rhs"])
        if axes != survey.axes:
            raise ValueError(
                f"its coordinates are {listed(axes, ',')}, "
                f"but the sites' are {listed(survey.axes, ',')}"
            )
        if "rhs" not in table.numbers:
            raise ValueError("there is no column rhs")
        A = np.column_stack([_filled(table, axis) for axis in axes])
        y = _filled(table, "rhs")
        notes += check_totals(table, np.column_stack([A, y]))
    x = Affine(A, y).project(np.zeros(len(axes)))
    residual = norm(A @ x - y)
    rounding_error = 1e-12 * norm(np.abs(A) @ np.abs(x) + np.abs(y))
    if residual > rounding_error:
        notes.append(
            "the equations conflict, so they are met in the least-squares sense; "
            f"the residual |A x - rhs| is {residual:.6g}"
        )
    return replace(survey, A=A, y=y, notes=survey.notes + [f"{path}: {note}" for note in notes])


def _read(
    path: Path, others: list[str], decimal: str | None, encoding: str | None
) -> tuple[Table, list[str], list[str]]:
    """The table, its coordinate columns in order, and what the user should hear about it."""

    def choose(keys: list[str]) -> list[str]:
        return axes_among(keys) + [key for key in others if key in keys]

    table = read_table(path, others, choose, decimal=decimal, encoding=encoding)
    axes = axes_among(table.numbers)
    notes = list(table.notes)
    if table.ignored:
        notes.append(f"ignoring {listed(map(repr, table.ignored))}")
    if set(GEOGRAPHIC) <= set(map(heading_key, table.ignored)):
        notes.append(
            f"distances are straight, in {listed(axes, ',')}; remove these for great circles"
        )
    return table, axes, notes


def _check_spelling(table: Table, columns: list[str]) -> None:
    """Leaving out a misspelt column would answer another question."""
    third_axis = [] if "latitude" in table.numbers else ["z"]
    absent = [key for key in columns + third_axis if key not in table.numbers]
    for heading in table.ignored:
        if meant := meant_by(heading, absent):
            raise ValueError(f"unknown column {heading!r}: rename it to {meant}, or remove it")


def _check_geographic(table: Table, half_width: Array) -> None:
    if "z" in map(heading_key, table.ignored):
        raise ValueError("z has no meaning beside latitude and longitude: remove it")
    _refuse(table, half_width > 0, "half_width has no meaning on the globe: give a radius in km")
    latitude, longitude = (table.numbers[axis] for axis in GEOGRAPHIC)
    _refuse(table, abs(latitude) > 90, "latitude is not from -90 to 90; are the columns swapped?")
    _refuse(table, (longitude < -180) | (longitude > 360), "longitude is not from -180 to 360")


def _filled(table: Table, key: str) -> Array:
    _refuse(table, np.isnan(table.numbers[key]), f"{key} is empty")
    return table.numbers[key]


def _zero_if_empty(table: Table, key: str) -> Array:
    return np.nan_to_num(table.numbers.get(key, np.zeros(len(table.rows))))


def _refuse(table: Table, wrong: NDArray[np.bool_], cause: str) -> None:
    """Name the first row that is wrong, if any is."""
    if wrong.any():
        raise ValueError(f"row {table.rows[wrong.argmax()]}: {cause}")


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Start each error's message with the name of the file."""
    try:
        yield
    except NumberInDoubt as error:
        raise ValueError(f"{path}: {error}; pass --decimal point or --decimal comma") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    except OSError as error:
        raise OSError(f"{path}: {error.strerror}") from None
