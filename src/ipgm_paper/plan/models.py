"""What a user's experiment inherits from its model, which is one of the paper's outputs."""

from dataclasses import dataclass, field
from pathlib import Path

from ipgm_paper.comparison.entries import BadEntry
from ipgm_paper.pipeline.config import Config
from ipgm_paper.pipeline.job import Settings
from ipgm_paper.plan.jobs import only, without
from ipgm_paper.plan.paper import HERON_SIZES, HERON_STEPS, SWEEPS, heron, inpainting

WEIGHTS = ("lambda1", "lambda2")  # of the inpainting model
_STEPS = ("a", "b", "step_factor")  # the options of the paper's methods


@dataclass(frozen=True)
class Model:
    """One of the paper's outputs, under an experiment's overrides.

    Attributes
    ----------
    script : str
        The name of its scripts, the one that solves and the one that renders.
    settings : dict
        What all methods share: the problem, and how long a run is.
    methods : list of str
        The paper's methods in it.
    shared_values : dict
        The weights and options that it offers to its methods.
    tuned : dict
        For an inpainting model, the paper's best weights and options by method.
    grid : dict
        The values on each of its two axes, if it has any.
    own_axes : list of str
        The axes that it has in the paper.
    """

    script: str
    settings: Settings
    methods: list[str]
    shared_values: Settings
    tuned: dict[str, Settings] = field(default_factory=dict)
    grid: dict[str, list[object]] = field(default_factory=dict)
    own_axes: list[str] = field(default_factory=list)

    @property
    def weights(self) -> tuple[str, ...]:
        """The axes of these names change the problem, and not the method."""
        return WEIGHTS if self.tuned else ("ridge",)

    def values_for(self, source: str | Path) -> Settings:
        """The weights and options that a method inherits, if it takes them.

        A weight that the model does not fix is that of Figure 1.
        """
        values = dict(self.shared_values)
        if self.tuned:
            own = self.tuned.get(str(source), only(self.tuned["ipgm"], *WEIGHTS))
            values = (only(own, *WEIGHTS) if self.grid else own) | values
        if source != "fista":
            values = without(values, "momentum")
        # The package's other methods follow their own papers, where `a` may mean anything.
        is_foreign = isinstance(source, str) and source not in self.methods
        return without(values, *_STEPS) if is_foreign else values


def model_of(entry: Settings, config: Config) -> Model:
    """The model that an entry of `experiments` is `like`."""
    like = entry["like"]
    overrides = without(entry, "like", "method", "methods", "grid")
    if like in HERON_STEPS | HERON_SIZES:
        case = (HERON_STEPS | HERON_SIZES)[like]
        settings = heron(config) | config[like] | overrides | {"case": case}
        if like in HERON_STEPS:
            return _over_a_grid("heron_steps", settings, "ipgm", ["b", "a"], entry, tuned={})
        settings["m"] = sorted(settings["m"])
        return Model("heron_sizes", without(settings, "a", "b"), ["ipgm"], only(settings, "a", "b"))

    figures = config["inpainting_figures"]
    settings = inpainting(config, "fista") | config[like]
    if like in SWEEPS:
        settings |= only(config, "masks") | overrides
        method, axes = SWEEPS[like]["method"], SWEEPS[like]["axes"]
        return _over_a_grid("sweep", settings, method, axes, entry, figures["methods"])
    settings |= without(figures, "methods") | overrides
    shared = only(settings, *(key for key in ("momentum", *WEIGHTS) if key in settings))
    methods = figures["methods"]
    return Model("restoration", without(settings, *shared), list(methods), shared, methods)


def _over_a_grid(
    script: str,
    settings: Settings,
    method: str,
    own_axes: list[str],
    entry: Settings,
    tuned: dict[str, Settings],
) -> Model:
    """A `grid` takes the place of the model's axes. One of those that it drops has one value."""
    grid = entry.get("grid") or only(settings, *own_axes)
    if twice := entry.keys() & entry.get("grid", {}).keys() & {*WEIGHTS, *_STEPS, "ridge"}:
        raise BadEntry(min(twice), "is an axis of the grid, so give its values only there")
    values = only(settings, *(key for key in (*WEIGHTS, *_STEPS, "momentum") if key in settings))
    shared = without(values, *grid, *own_axes)
    for axis in own_axes:
        if axis in entry and axis not in grid:
            if len(entry[axis]) > 1:
                raise BadEntry(axis, "is no axis of the grid, so give it one value")
            shared[axis] = entry[axis][0]
    return Model(script, without(settings, *values), [method], shared, tuned, grid, own_axes)
