"""Whether a result comes from the paper's experiment, and so can be compared with its numbers.

Each function returns the obstacle in words, or None if there is none. `paper` is the content of
`workflow/published/settings.yaml`. The rules ask before anything is solved, so no pandas is loaded.
"""

from ipgm_paper.pipeline.job import Settings

STAND_IN = "not the paper's image"  # the obstacle in a run on a stand-in
#: The two forms of FISTA: the one that Table 7 shows, and the one that the paper cites.
SHARED, TEXTBOOK = FORMS = ("shared", "textbook")
_FEWEST_MASKS = 3  # one plays the paper's, and a variance takes two more
_MOST_LEVELS = 4  # a further level of the transform would mix neighbouring tiles


def changed_setting(
    output: str, settings: Settings, paper: Settings, method: str | None = None
) -> str | None:
    """Which setting that the paper states for `output` was changed.

    Figures 1 to 3 have settings for each `method` as well.
    """
    wanted, used = dict(paper["stated"][output]), dict(settings)
    if "image" in wanted and wanted.pop("image") != settings["image"]["paper"]:
        return STAND_IN
    if output in ("table4", "table6"):
        wanted |= paper["heron_steps"]
    if method:
        wanted |= paper["figure_methods"][method]
        used |= settings["methods"][method] | {"tol": min(settings["tolerances"])}
    return _first_change(used, wanted)


def changed_recovered(settings: Settings, paper: Settings, method: str | None = None) -> str | None:
    """Which inpainting setting was changed, of those that the paper omits and we recovered.

    Only a result with a run of FISTA has a `momentum`, and it matters to no other `method` there.
    """
    wanted = {key: value for key, value in paper["recovered"].items() if key in settings}
    if method not in (None, "fista"):
        wanted.pop("momentum", None)
    return _first_change(settings, wanted)


def with_momentum(paper: Settings, form: str) -> Settings:
    """The paper's settings, had its FISTA been of this `form`."""
    return paper | {"recovered": paper["recovered"] | {"momentum": form}}


def joint_obstacle(table: str, settings: Settings, paper: Settings) -> str | None:
    """What keeps the joint test from judging an inpainting table."""
    if table not in paper["stated"]:
        return "not in the paper"
    if changed := changed_setting(table, settings, paper):
        return changed
    if settings["masks"] < _FEWEST_MASKS:
        return f"fewer than {_FEWEST_MASKS} masks"
    if settings["levels"] > _MOST_LEVELS:
        return f"more than {_MOST_LEVELS} levels"
    return None


def _first_change(used: Settings, wanted: Settings) -> str | None:
    return next((f"{key} changed" for key, value in wanted.items() if used[key] != value), None)
