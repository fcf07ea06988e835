"""The jobs of the comparison: one for each problem and method."""

COMPARISON = config["comparison"]
FROM_THE_PAPER = {
    "heron": only(HERON, "radius", "ridge"),
    "inpainting": only(INPAINTING, "missing_fraction"),
}


def drawn(problem, entry):
    """All that a problem's instances depend on."""
    arguments = FROM_THE_PAPER.get(problem, {}) | only(entry, *sorted(entry.keys() - {"label"}))
    if "image" in arguments:
        arguments["image"] = picture(f"comparison.problems.{problem}.image", str(entry["image"]))
    return only(config, "seed") | only(COMPARISON, "instances") | {"problem": problem, "arguments": arguments}


def run_settings(problem, method):
    share = COMPARISON["budget_shares"].get(problem, 1)
    return only(COMPARISON, "trials", "floor") | {
        "instances": PROBLEMS[problem],
        "budget": max(round(share * COMPARISON["iterations"]), 1),
        "method": method,
        "options": COMPARISON["methods"][method]["options"],
    }


def problem_sources(script, problem, *methods):
    """Problems, like methods, are found by name."""
    named = [f"ipgm_paper.comparison.problems.{problem}", *(f"ipgm.methods.{m}" for m in methods)]
    return source_files(ROOT / f"scripts/{script}.py", *named)


def reference_sources(wildcards):
    return problem_sources("solve/references", wildcards.problem)


def run_sources(wildcards):
    settings = settings_of(wildcards)
    return problem_sources("solve/comparison", settings["instances"]["problem"], settings["method"])


PROBLEMS = {problem: drawn(problem, entry) for problem, entry in COMPARISON["problems"].items()}
RUNS = {
    f"comparison_{problem}_{method}": run_settings(problem, method)
    for problem in PROBLEMS
    for method in COMPARISON["methods"]
}
SETTINGS.update(RUNS)
CAPTIONS = only(COMPARISON, "trials", "instances", "floor") | {
    kind: {name: entry["label"] for name, entry in COMPARISON[kind].items()}
    for kind in ("problems", "methods")
}
CAPTIONS["images"] = [p["arguments"]["image"]["name"] for p in PROBLEMS.values() if "image" in p["arguments"]]
YARDSTICKS = [method for method, entry in COMPARISON["methods"].items() if entry["yardstick"]]
