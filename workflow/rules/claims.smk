"""Further questions of ours about the paper's experiments."""


rule solve_claim1:
    """Each method tuned for each budget, on one image."""
    wildcard_constraints: name=solved_by("tuned_methods")
    input: image=image_of, marker=MARKER
    output: **result("{name}")
    params: settings=settings_of, code=code_of_job
    priority: 24
    resources: mem_mb=1000, runtime=20
    benchmark: "results/benchmarks/{name}.tsv"
    log: "logs/solve_{name}.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/tuned_methods.py"


rule claim1_table:
    """The tuned methods' ISNR at each budget."""
    input: results=results(*planned_results("claim1")), marker=MARKER
    output: **table("claim1_rivals", "Questions"), finding="results/findings/claim1.csv"
    params:
        **planned_params("claim1"),
        style=PLAN.table_style,
        code=code_of("verdict/tuned_methods"),
    log: "logs/claim1_table.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/tuned_methods.py"


rule claim1_curves:
    """The tuned methods' ISNR against iterations and against time."""
    input: results=results(*planned_results("claim1")), marker=MARKER
    output: **figure("claim1_curves", "Questions")
    params:
        **made_under(*planned_results("claim1")),
        style=PLAN.figure_style,
        code=code_of("figures/tuned_curves"),
    log: "logs/claim1_curves.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/tuned_curves.py"


rule claim1:
    """Does IPGM stay ahead if every method is tuned for the length of the run?"""
    input: rules.claim1_table.output, rules.claim1_curves.output


rule solve_claim2:
    """Heron runs beside the referee's solutions."""
    input: marker=MARKER
    output: **result("claim2")
    params: settings=PLAN.settings("claim2"), code=code_of_result("claim2")
    priority: 5
    resources: mem_mb=1000, runtime=10
    benchmark: "results/benchmarks/claim2.tsv"
    log: "logs/solve_claim2.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/stopping_distance.py"


rule claim2:
    """Does the stopping rule leave a Heron run near the solution?"""
    input: results=results("claim2"), marker=MARKER
    output: **table("claim2_stopping", "Questions"), finding="results/findings/claim2.csv"
    params:
        **made_under("claim2"),
        settings=only(config["claim2"], "near"),
        style=PLAN.table_style,
        code=code_of("verdict/stopping_distance"),
    log: "logs/claim2.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/stopping_distance.py"


rule claim3:
    """Do both a and b set the cost of a Heron run?"""
    input: results=results("table3", "table5"), published=ancient(PUBLISHED), marker=MARKER
    output: **table("claim3_steps", "Questions"), finding="results/findings/claim3.csv"
    params:
        **made_under("table3", "table5"),
        settings=config["claim3"],
        style=PLAN.table_style,
        code=code_of("verdict/step_exponents", files=PUBLISHED),
    log: "logs/claim3.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/step_exponents.py"


rule solve_claim4:
    """Table 7 under each momentum."""
    input: image=file_of(PLAN.settings("claim4")["image"]), marker=MARKER
    output: **result("claim4"), errors="results/errors/claim4.npz"
    params: settings=PLAN.settings("claim4"), code=code_of_result("claim4")
    priority: 20
    resources: mem_mb=1000, runtime=10
    benchmark: "results/benchmarks/claim4.tsv"
    log: "logs/solve_claim4.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/momenta.py"


rule claim4:
    """Which FISTA momentum explains Table 7?"""
    input:
        results=results(*planned_results("claim4")),
        errors=error_files(*planned_results("claim4")),
        published=ancient(PUBLISHED),
        marker=MARKER,
    output: **table("claim4_momentum", "Questions"), finding="results/findings/claim4.csv"
    params:
        **planned_params("claim4"),
        style=PLAN.table_style,
        code=code_of("verdict/momenta", files=PUBLISHED),
    log: "logs/claim4.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/momenta.py"


rule solve_claim5:
    """The inconsistent case, with `g` as written and shifted to a minimum of zero."""
    input: marker=MARKER
    output: **result("claim5")
    params: settings=PLAN.settings("claim5"), code=code_of_result("claim5")
    priority: 2
    resources: mem_mb=500, runtime=10
    benchmark: "results/benchmarks/claim5.tsv"
    log: "logs/solve_claim5.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/inconsistent_case.py"


rule claim5:
    """Why does the inconsistent case look cheaper?"""
    input: results=results("claim5"), marker=MARKER
    output: **table("claim5_inconsistent", "Questions"), finding="results/findings/claim5.csv"
    params:
        **made_under("claim5"),
        settings=only(config["tolerances"], "iterations_factor"),
        style=PLAN.table_style,
        code=code_of("verdict/inconsistent_case"),
    log: "logs/claim5.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/inconsistent_case.py"


rule claims:
    """The questions with their answers."""
    input:
        findings=expand("results/findings/claim{i}.csv", i=range(1, 7)),
        marker=MARKER,
    output: **table("claims", "Questions")
    params: **planned_params("claims"), style=PLAN.table_style, code=code_of("verdict/questions")
    log: "logs/claims.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/questions.py"
