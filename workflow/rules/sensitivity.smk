"""What the published numbers can tell apart: wrong methods, judged as the right one is."""


rule solve_wrong_inpainting:
    """Some cells of Tables 1 and 2 under each wrong method."""
    input: image=file_of(PLAN.settings("table1")["image"]), marker=MARKER
    output: **result("wrong_inpainting"), errors="results/errors/wrong_inpainting.npz"
    params: settings=PLAN.settings("wrong_inpainting"), code=code_of_result("wrong_inpainting")
    priority: 20
    resources: mem_mb=1000, runtime=10
    benchmark: "results/benchmarks/wrong_inpainting.tsv"
    log: "logs/solve_wrong_inpainting.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/wrong_inpainting.py"


rule solve_wrong_heron:
    """Some cells of Tables 4 and 6 under each wrong method."""
    input: marker=MARKER
    output: **result("wrong_heron")
    params: settings=PLAN.settings("wrong_heron"), code=code_of_result("wrong_heron")
    priority: 5
    resources: mem_mb=500, runtime=10
    benchmark: "results/benchmarks/wrong_heron.tsv"
    log: "logs/solve_wrong_heron.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/wrong_heron.py"


rule sensitivity:
    """Which plausible wrong methods would the published numbers expose?"""
    input:
        results=results(*planned_results("sensitivity")),
        errors=error_files(*{"wrong_inpainting"}.intersection(planned_results("sensitivity"))),
        published=ancient(PUBLISHED),
        marker=MARKER,
    output: **table("sensitivity", "Verdict")
    params:
        **planned_params("sensitivity"),
        style=PLAN.table_style,
        code=code_of("verdict/sensitivity", files=PUBLISHED),
    log: "logs/sensitivity.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/sensitivity.py"
