"""What a run of a method says when it ends: what its status means, and what to try."""

from ipgm.arrays import norm
from ipgm.methods import Method, State, name_of
from ipgm.problem import Problem

# Growth of `|x|` in one iteration for which a long step is worth naming.
_GROWTH = 1.1
# These methods step on one `h` at a time, so a step need only be short enough for each.
_ONE_H_AT_A_TIME = ("ipgm", "bertsekas")
_TRY_ACCURACY = "accuracy=1e-6, which chooses its own steps and estimates the error"

STOPPED = "The callback stopped the run, so x may be far from the solution. Pass resume= to go on."
RESUMED_AFTER_DIVERGING = (
    "The resumed run had overflowed or become NaN, so there is no point to go on from. "
    "Start again without resume=."
)
SMALL_STEP = (
    "The last step changed x, F and g by at most tol. That is the paper's stopping rule, and x may "
    f"still be far from the solution. Try a smaller tol, or {_TRY_ACCURACY}."
)


def max_iter(problem: Problem, method: Method, state: State, tol: float | None) -> str:
    if state.held_back:
        return (
            "The run reached max_iter with x all but at rest at a point that does not seem to be a "
            "solution. The penalty on g may still be too weak to move it, the terms may undo each "
            "other's steps, or a set in f may hold no minimiser of g. Try a larger max_iter, "
            f"shorter steps on F, or {_TRY_ACCURACY}."
        )
    when = "with no stopping rule" if tol is None else "before its steps fell to tol"
    reached = f"The run reached max_iter {when}, so x may be far from the solution."
    if state.k > 1 and (too_long := _step_behind_growth(problem, method, state)):
        return f"{reached} {too_long}"
    return f"{reached} Pass resume= with a larger max_iter to go on, or try {_TRY_ACCURACY}."


def diverged(problem: Problem, method: Method) -> str:
    cause = _step_too_long(problem, method, 1) or (
        "A step may be too long, a term's lipschitz too small, or a term of your own may have "
        f"returned NaN. Check those, or try {_TRY_ACCURACY}."
    )
    return f"x overflowed or became NaN. {cause}"


def _step_behind_growth(problem: Problem, method: Method, state: State) -> str:
    """Name the last step if it is too long and `x` is growing; otherwise return ""."""

    def is_growing() -> bool:
        return norm(state.x) > _GROWTH * norm(state.previous)

    # The cheaper test comes first: Heron has millions of terms, and a picture millions of entries.
    if len(problem.h) > state.x.size and not is_growing():
        return ""
    too_long = _step_too_long(problem, method, state.k)
    return too_long if too_long and is_growing() else ""


def _step_too_long(problem: Problem, method: Method, k: int) -> str:
    """Name iteration `k`'s gradient step on `h` if it is unstable; otherwise return ""."""
    if not hasattr(method, "step_on_h"):
        return ""
    try:
        option, step = method.step_on_h(k)
    except ValueError:  # a list of steps that ends before a resumed run's `k`
        return ""
    constants = (getattr(h, "lipschitz", None) or 0.0 for h in problem.h)
    in_turn = len(problem.h) > 1 and name_of(method) in _ONE_H_AT_A_TIME
    lipschitz, h = (max(constants), "the most curved h") if in_turn else (sum(constants), "h")
    if step * lipschitz <= 2:
        return ""
    return (
        f"The step on h is too long: {option} makes it {step:.3g} at iteration {k}, and steps over "
        f"2/L_h = {2 / lipschitz:.3g} can make x grow, where L_h is the Lipschitz constant of the "
        f"gradient of {h}. Try a smaller {option}, or {_TRY_ACCURACY}."
    )
