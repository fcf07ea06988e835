"""Beyond the paper: IPGM beside other methods."""


rule solve_references:
    """The instances of a group of problems, with the referee's solutions."""
    input: unpack(images_of_group), marker=MARKER
    output:
        solutions="results/references_{group}.pickle",
        provenance="results/provenance/references_{group}.json",
    params:
        settings=lambda wildcards: PLAN.settings(f"references_{wildcards.group}"),
        code=lambda wildcards: code_of_result(f"references_{wildcards.group}"),
    priority: 9
    resources: mem_mb=2000, runtime=30
    benchmark: "results/benchmarks/references_{group}.tsv"
    log: "logs/solve_references_{group}.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/comparison_solutions.py"


rule solve_comparison:
    """One method on a group of problems: tuned, then judged."""
    wildcard_constraints: name=solved_by("comparison")
    input:
        solutions=lambda wildcards: f"results/references_{settings_of(wildcards)['instances']['group']}.pickle",
        marker=MARKER,
    output: **result("{name}")
    params: settings=settings_of, code=code_of_job
    priority: 8
    resources: mem_mb=1000, runtime=60
    benchmark: "results/benchmarks/{name}.tsv"
    log: "logs/solve_{name}.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/comparison.py"


rule comparison_table:
    """Where each method ends."""
    input: results=results(*planned_results("comparison_table")), marker=MARKER
    output: **table("comparison", "Beyond the paper")
    params:
        **planned_params("comparison_table"),
        style=PLAN.table_style,
        code=code_of("tables/comparison"),
    log: "logs/comparison_table.log"
    conda: ENVIRONMENT
    script: "../../scripts/tables/comparison.py"


rule comparison_curves:
    """The distance to the solution, against gradients and time."""
    input: results=results(*planned_results("comparison_curves")), marker=MARKER
    output: **figure("comparison_curves", "Beyond the paper")
    params:
        **planned_params("comparison_curves"),
        style=PLAN.figure_style,
        code=code_of("figures/comparison_curves"),
    log: "logs/comparison_curves.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/comparison_curves.py"


use rule comparison_curves as comparison_inner_gap with:
    """The gap `g - g*`, against gradients and time."""
    output: **figure("comparison_inner_gap", "Beyond the paper")
    params: **planned_params("comparison_inner_gap")
    log: "logs/comparison_inner_gap.log"


use rule comparison_curves as comparison_outer_gap with:
    """The gap `|F - F*|`, against gradients and time."""
    output: **figure("comparison_outer_gap", "Beyond the paper")
    params: **planned_params("comparison_outer_gap")
    log: "logs/comparison_outer_gap.log"


rule comparison_profile:
    """One performance profile over all problems."""
    input: results=results(*planned_results("comparison_profile")), marker=MARKER
    output: **figure("comparison_profile", "Beyond the paper")
    params:
        **planned_params("comparison_profile"),
        style=PLAN.figure_style,
        code=code_of("figures/comparison_profile"),
    log: "logs/comparison_profile.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/comparison_profile.py"


COMPARISON_SHOWN = ["comparison_table", "comparison_profile", "comparison_curves"]
COMPARISON_SHOWN += ["comparison_inner_gap", "comparison_outer_gap"]


rule comparison:
    """Every configured method, on every problem."""
    input: outputs_of(COMPARISON_SHOWN)
