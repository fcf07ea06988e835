"""A pickle names each class by its module, so a module that moves keeps its released name."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

HOMES = {
    "ipgm.prox": "ipgm.terms.prox",
    "ipgm.sets": "ipgm.terms.sets",
    "ipgm.smooth": "ipgm.terms.smooth",
    "ipgm.continuation": "ipgm.accuracy.continuation",
    "ipgm.accuracy.verdict": "ipgm.accuracy.stage",
    "ipgm.formats.sites.notation": "ipgm.formats.tables.notation",
    "ipgm.formats.sites.wording": "ipgm.formats.tables.wording",
}


class _Forwarding(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):  # tools that inspect every module must not load this one
            raise AttributeError(name)
        return getattr(import_module(HOMES[self.__name__]), name)


class _OldNames:
    """A finder and loader for `import`. The base classes in `importlib.abc` are slow to load."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in HOMES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _Forwarding(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """There is nothing to run."""


def keep_old_names() -> None:
    sys.meta_path.append(_OldNames())
