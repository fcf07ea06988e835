"""Beyond the paper: IPGM beside other methods."""


rule solve_references:
    """The referee's solutions to the instances of one problem."""
    input:
        image=lambda wildcards: file_of(PROBLEMS[wildcards.problem]["arguments"].get("image", {})),
        code=reference_sources,
    output:
        solutions="results/references_{problem}.pickle",
        provenance="results/provenance/references_{problem}.json",
    params:
        settings=lambda wildcards: PROBLEMS[wildcards.problem],
        libraries=lambda wildcards: library_versions(reference_sources(wildcards)),
    priority: 9
    resources: mem_mb=2000, runtime=30
    benchmark: "results/benchmarks/references_{problem}.tsv"
    log: "logs/solve_references_{problem}.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/references.py"


rule solve_comparison:
    """One method on one problem: tuned, then judged."""
    wildcard_constraints: name=r"comparison_\w+"
    input:
        solutions=lambda wildcards: f"results/references_{settings_of(wildcards)['instances']['problem']}.pickle",
        code=run_sources,
    output: **result("{name}")
    params:
        settings=settings_of,
        libraries=lambda wildcards: library_versions(run_sources(wildcards)),
    priority: 8
    resources: mem_mb=1000, runtime=60
    benchmark: "results/benchmarks/{name}.tsv"
    log: "logs/solve_{name}.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/comparison.py"


rule comparison_table:
    """Where each method ends."""
    input: results=results(*RUNS), code=sources("tables/comparison")
    output: **table("comparison", "Beyond the paper")
    params: **made_under(*RUNS), settings=CAPTIONS
    log: "logs/comparison_table.log"
    conda: ENVIRONMENT
    script: "../../scripts/tables/comparison.py"


rule comparison_curves:
    """The distance to the solution, against gradients and time."""
    input: results=results(*RUNS), code=sources("figures/comparison_curves")
    output: **figure("comparison_curves", "Beyond the paper")
    params: **made_under(*RUNS), settings=CAPTIONS | {"measure": "distance"}
    log: "logs/comparison_curves.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/comparison_curves.py"


use rule comparison_curves as comparison_inner_gap with:
    """The gap `g - g*`, against gradients and time."""
    output: **figure("comparison_inner_gap", "Beyond the paper")
    params: **made_under(*RUNS), settings=CAPTIONS | {"measure": "inner_gap"}
    log: "logs/comparison_inner_gap.log"


use rule comparison_curves as comparison_outer_gap with:
    """The gap `|F - F*|`, against gradients and time."""
    output: **figure("comparison_outer_gap", "Beyond the paper")
    params: **made_under(*RUNS), settings=CAPTIONS | {"measure": "outer_gap"}
    log: "logs/comparison_outer_gap.log"


rule comparison_profile:
    """One performance profile over all problems."""
    input: results=results(*RUNS), code=sources("figures/comparison_profile")
    output: **figure("comparison_profile", "Beyond the paper")
    params: **made_under(*RUNS), settings=CAPTIONS | {"yardsticks": YARDSTICKS}
    log: "logs/comparison_profile.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/comparison_profile.py"


COMPARISON_SHOWN = ["comparison_table", "comparison_profile", "comparison_curves"]
COMPARISON_SHOWN += ["comparison_inner_gap", "comparison_outer_gap"]


rule comparison:
    """Every configured method, on every problem."""
    input: outputs_of(COMPARISON_SHOWN)
