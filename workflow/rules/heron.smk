"""Tables 3 to 6, and Figure 4."""


rule solve_heron_steps:
    """The cost of a run in each cell of a grid of steps."""
    wildcard_constraints: name=solved_by("heron_steps")
    input: marker=MARKER
    output: **result("{name}")
    params: settings=settings_of, code=code_of_job
    priority: 5
    resources: mem_mb=500, runtime=10
    benchmark: "results/benchmarks/{name}.tsv"
    log: "logs/solve_{name}.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/heron_steps.py"


rule solve_heron_sizes:
    """The cost of a run at each size."""
    wildcard_constraints: name=solved_by("heron_sizes")
    input: marker=MARKER
    output: **result("{name}")
    params: settings=settings_of, code=code_of_job
    # The longest first. Table 6 is quicker, and waits for Table 4 to compile their kernel.
    priority: lambda w: max(settings_of(w)["m"]) // (4 if w.name.startswith("table4") else 10)
    resources: mem_mb=1000, runtime=20
    benchmark: "results/benchmarks/{name}.tsv"
    log: "logs/solve_{name}.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/heron_sizes.py"


rule solve_figure4:
    """Two runs in the plane."""
    input: marker=MARKER
    output: **result("figure4")
    params: settings=PLAN.settings("figure4"), code=code_of_result("figure4")
    priority: 2
    resources: mem_mb=500, runtime=5
    benchmark: "results/benchmarks/figure4.tsv"
    log: "logs/solve_figure4.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/heron_plane.py"


rule table3:
    """Heron's cost by the steps a and b, consistent case."""
    input: results=results("table3"), marker=MARKER
    output: **table("table3_heron_steps_consistent", "Tables")
    params: **made_under("table3"), style=PLAN.table_style, code=code_of("tables/heron_steps")
    log: "logs/table3.log"
    conda: ENVIRONMENT
    script: "../../scripts/tables/heron_steps.py"


rule table4:
    """Heron's cost by the size, consistent case."""
    input: results=results(*planned_results("table4")), marker=MARKER
    output: **table("table4_heron_scaling_consistent", "Tables")
    params: **planned_params("table4"), style=PLAN.table_style, code=code_of("tables/heron_sizes")
    log: "logs/table4.log"
    conda: ENVIRONMENT
    script: "../../scripts/tables/heron_sizes.py"


use rule table3 as table5 with:
    """Heron's cost by the steps a and b, inconsistent case."""
    input: results=results("table5"), marker=MARKER
    output: **table("table5_heron_steps_inconsistent", "Tables")
    params: **made_under("table5")
    log: "logs/table5.log"


use rule table4 as table6 with:
    """Heron's cost by the size, inconsistent case."""
    input: results=results(*planned_results("table6")), marker=MARKER
    output: **table("table6_heron_scaling_inconsistent", "Tables")
    params: **planned_params("table6")
    log: "logs/table6.log"


rule figure4:
    """Where a Heron run in the plane stops, at several tolerances."""
    input: results=results("figure4"), marker=MARKER
    output: **figure("figure4_heron", "Figures"), csv="figures/figure4_heron.csv"
    params: **made_under("figure4"), style=PLAN.figure_style, code=code_of("figures/heron_plane")
    priority: 1
    log: "logs/figure4.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/heron_plane.py"
