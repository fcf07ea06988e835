"""A method as the config enters it: its source, its options, and the form that it takes."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from inspect import Parameter, signature
from pathlib import Path
from typing import NamedTuple

from ipgm import Problem, methods
from ipgm.methods import Method, NotApplicable
from ipgm_paper.comparison import own_files
from ipgm_paper.comparison.forms import MOREAU_ENVELOPE, PRODUCT_SPACE, InProductSpace, OnEnvelope
from ipgm_paper.comparison.tuning import Range, Space, Value


class Form(NamedTuple):
    """One way to run a method. `name` is empty where it takes the problem as it stands."""

    name: str
    space: Space
    create: Callable[[dict[str, Value]], Method]

    def check(self, problem: Problem, last: int) -> None:
        """Raise what the method would, for any of the extreme options that a search can try."""
        for values in self.space.corners():
            self.create(values).check(problem, last)


@dataclass(frozen=True)
class Entrant:
    """A method with the options to tune.

    Parameters
    ----------
    source : str or Path
        The name of a method in `ipgm.methods`, or the path of a user's own file.
    options : mapping
        A fixed value or a range for each option that is not left at its default.
    envelope : mapping, optional
        If it is given, the method may run on the Moreau envelope. These options then replace those
        of the same name, and one of them is the envelope's `smoothing`.
    """

    source: str | Path
    options: Mapping[str, Value | Range]
    envelope: Mapping[str, Value | Range] | None = None

    def form_for(self, problem: Problem, last: int) -> Form:
        """The first form that applies. If none does, raise the method's own `NotApplicable`."""
        refusals = []
        for form in self.forms():
            try:
                form.check(problem, last)
            except NotApplicable as refusal:
                refusals.append(refusal)
            else:
                return form
        raise refusals[0]

    def forms(self) -> Iterator[Form]:
        """The forms in the order of preference: the envelope is last, as it moves the solution."""
        space = Space(self.options)
        yield Form("", space, self._create)
        yield Form(PRODUCT_SPACE, space, lambda values: InProductSpace(self._create(values)))
        if self.envelope is not None:
            yield Form(MOREAU_ENVELOPE, Space({**self.options, **self.envelope}), self._on_envelope)

    def defaults(self) -> dict[str, object]:
        """The default of each option that the method takes by name; None if it has none."""
        source = self.source
        method = _own_class(source) if isinstance(source, Path) else type(methods.create(source))
        return {
            name: None if option.default is Parameter.empty else option.default
            for name, option in signature(method).parameters.items()
        }

    def _on_envelope(self, values: dict[str, Value]) -> Method:
        own = {name: value for name, value in values.items() if name != "smoothing"}
        return OnEnvelope(self._create(own), float(values["smoothing"]))

    def _create(self, values: dict[str, Value]) -> Method:
        if isinstance(self.source, Path):
            return _own_method(self.source, values)
        return methods.create(self.source, **values)


def _own_class(file: Path) -> type:
    method = getattr(own_files.load(file), "Method", None)
    if not isinstance(method, type):
        raise ValueError(f"{file} defines no class Method")
    for needed in ("iterate", "check"):
        if not hasattr(method, needed):
            raise ValueError(f"{file}: Method has no {needed}")
    return method


def _own_method(file: Path, options: dict[str, Value]) -> Method:
    method = _own_class(file)
    known = signature(method).parameters
    takes_any = any(option.kind is Parameter.VAR_KEYWORD for option in known.values())
    if not takes_any and (unknown := sorted(options.keys() - known.keys())):
        listed = ", ".join(known) or "none"
        raise TypeError(f"{file} has no option {unknown[0]!r}; it takes {listed}")
    return method(**options)
