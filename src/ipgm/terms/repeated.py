"""One term that stands many times in a problem."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import TypeVar, overload

_Term = TypeVar("_Term")


@dataclass(frozen=True)
class Repeated(Sequence[_Term]):
    """`[term] * times`, without the list."""

    term: _Term
    times: int

    def __len__(self) -> int:
        return self.times

    def __iter__(self) -> Iterator[_Term]:
        return repeat(self.term, self.times)

    @overload
    def __getitem__(self, i: int) -> _Term: ...

    @overload
    def __getitem__(self, i: slice) -> list[_Term]: ...

    def __getitem__(self, i: int | slice) -> _Term | list[_Term]:
        chosen = range(self.times)[i]
        return [self.term] * len(chosen) if isinstance(chosen, range) else self.term
