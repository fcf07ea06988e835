"""What breaks when a hypothesis is dropped."""

import numpy as np

from ipgm_paper.pipeline.job import Settings
from ipgm_paper.style.text import listed, number
from ipgm_paper.theory.problems import Planted, in_a_disc, on_a_line, quartic
from ipgm_paper.theory.runs import Check, Maker, distances, rate, run, thinned

_START, _SOLUTION = np.array([1.0, 0.0]), np.array([0.0, 1.0])  # of `on_a_line`


def sum_rule(settings: Settings, make: Maker) -> Check:
    """The line crosses one disc, and only touches the other. `k x2` is `beta_k grad g`."""
    rates, growth, curves = [], [], {}
    for label, height in {"all hold": 0.6, "without (H1)": 1.0}.items():
        path = run(make(), in_a_disc(height), _START, settings["iterations"])
        errors = distances(path, np.array([-np.sqrt(1 - height**2), 0]))
        rates.append(rate(errors))
        growth.append(rate(np.arange(1, len(path) + 1) * np.abs(path[:, 1])))
        curves["conditions", label] = thinned(errors)
    return Check(
        "Without (H1)",
        "(H1) always holds for finite $f_i$. It fails if $f$ confines $x$ to a disc that only "
        "touches the minimisers of $g$: then the penalty must pull ever harder.",
        np.allclose(growth, [0, 1 / 3], rtol=0, atol=settings["rate_tolerance"]),
        f"The penalty's pull grows as $k^{{{growth[1]:z.2f}}}$ and the error goes as "
        f"$k^{{{rates[1]:.2f}}}$. If the disc crosses them: $k^{{{growth[0]:z.2f}}}$ and "
        f"$k^{{{rates[0]:.2f}}}$.",
        curves,
    )


def infinite_sum(settings: Settings, make: Maker) -> Check:
    method = make(alpha=lambda k: 0.5 / k**1.5, beta=lambda k: 2 * k**1.5)
    paths = [run(method, on_a_line(), x, settings["iterations"]) for x in (_START, -5 * _SOLUTION)]
    errors = [distances(path, _SOLUTION) for path in paths]
    return Check(
        "Without (H2), first half",
        r"If the $\alpha_k$ have a finite sum, a run stops short, at a point set by its start.",
        all(abs(rate(e)) <= settings["rate_tolerance"] for e in errors)
        and np.linalg.norm(paths[0][-1] - paths[1][-1]) > settings["near"],
        rf"With $\alpha_k = 0.5/k^{{1.5}}$, two starts come to rest at errors of "
        f"{errors[0][-1]:.2f} and {errors[1][-1]:.2f}.",
        {("steps", r"$\alpha_k = 0.5/k^{1.5}$"): thinned(errors[0])},
    )


def square_summable(settings: Settings, make: Maker) -> Check:
    count, steps = settings["iterations"], settings["constant_steps"]
    methods = [make(alpha=[step] * count, beta=[1 / step] * count) for step in steps]
    errors = [distances(run(method, on_a_line(), _START, count), _SOLUTION) for method in methods]
    floors = [values[-1] for values in errors]
    sound = distances(run(make(a=0.5, b=2), on_a_line(), _START, count), _SOLUTION)
    return Check(
        "Without (H2), second half",
        r"A constant $\alpha$ leaves an error in proportion to it.",
        abs(np.polyfit(np.log(steps), np.log(floors), 1)[0] - 1) <= settings["rate_tolerance"],
        rf"At $\alpha$ = {listed(steps)} the error settles at "
        f"{listed(number(floor, 2) for floor in floors)}.",
        {
            ("steps", rf"$\alpha_k = {steps[0]}$"): thinned(errors[0]),
            ("steps", r"$\alpha_k = 0.5/k$"): thinned(sound),
        },
    )


def lower_bound(settings: Settings, make: Maker) -> Check:
    beta = 2.0
    end = run(make(beta=lambda k: beta), on_a_line(), _START, settings["iterations"])[-1]
    off = float(np.linalg.norm(end - [-1 / beta, 1]))
    return Check(
        "Without (H3), lower bound",
        r"A constant $\beta$ leads to the minimiser of $F + \beta g$, not to the solution.",
        off <= settings["near"],
        rf"At $\beta = {beta:g}$ the run ends {off:.4f} from that point, and "
        f"{np.linalg.norm(end - _SOLUTION):.2f} from the solution.",
    )


def upper_bound(settings: Settings, make: Maker) -> Check:
    products = [2 - settings["edge"], 2, 2 + settings["edge"]]
    count = min(settings["iterations"], round(100 / settings["edge"]))  # or the third overflows
    errors = [distances(run(make(b=b), on_a_line(), _START, count), _SOLUTION) for b in products]
    under, at, over = (values[-1] for values in errors)
    return Check(
        "Without (H3), upper bound",
        "The bound $2/L_g$ is sharp.",
        under <= settings["near"] < at < over,
        f"At $ab$ = {listed(products)} the error after {count:,} iterations is "
        f"{listed(number(error, 2) for error in (under, at, over))}.",
        {("bound", f"$ab = {b}$"): thinned(e) for b, e in zip(products, errors, strict=True)},
    )


def conjugate_bound(settings: Settings, make: Maker, factor: float = 0.5) -> Check:
    """Each term of (H4) is `alpha_k / beta_k` times the gap, and so is its bound."""
    shares = []
    for index in range(settings["instances"]):
        one = Planted(settings["seed"], 1, index)
        growth = np.linalg.svdvals(one.A).min() ** 2
        shares.append(one.conjugate_gap() / (factor * (one.p @ one.p) / growth))
    return Check(
        "(H4), least squares",
        "Its terms obey the bound of Remark 2(iii), so their sum is finite.",
        max(shares) <= 1,
        f"On {len(shares)} instances they are {min(shares):.2f} to {max(shares):.2f} of the bound.",
    )


def flat_constraint(settings: Settings, make: Maker) -> Check:
    """The terms of (H4) go as `beta_k^(-4/3)`, and the error as `beta_k^(-1/3)`."""
    errors = {}
    for label, power in {"$g = x^4/4$": 1.0, "the same without (H4)": 0.6}.items():
        method = make(alpha=lambda k, q=power: 0.5 / k**q, beta=lambda k, q=power: k**q)
        errors[label] = np.abs(run(method, quartic(), np.ones(1), settings["iterations"])[:, 0])
    held, dropped = map(rate, errors.values())
    return Check(
        "Without (H4)",
        r"For $g = x^4/4$ its sum is finite if $\beta_k = k$, and infinite if $\beta_k = k^{0.6}$. "
        r"The error should go as $\beta_k^{-1/3}$.",
        np.allclose([held, dropped], [-1 / 3, -0.2], rtol=0, atol=settings["rate_tolerance"]),
        f"It goes as $k^{{{held:.2f}}}$ and $k^{{{dropped:.2f}}}$. So without (H4) this run is "
        "slower, but still tends to the solution.",
        {("conditions", label): thinned(values) for label, values in errors.items()},
    )
