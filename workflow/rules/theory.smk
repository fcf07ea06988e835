"""Numerical checks of the paper's theorem, hypotheses and lemmas."""


rule solve_theory:
    """Runs on problems whose solution is known exactly."""
    input: marker=MARKER
    output: **result("theory"), curves="results/theory_curves.csv"
    params: settings=PLAN.settings("theory"), code=code_of_result("theory")
    priority: 5
    resources: mem_mb=500, runtime=10
    benchmark: "results/benchmarks/theory.tsv"
    log: "logs/solve_theory.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/theory.py"


rule theory_table:
    """Each check of the theory, with its verdict and evidence."""
    input: results=results("theory"), marker=MARKER
    output: **table("theory", "Theory")
    params: **made_under("theory"), style=PLAN.table_style, code=code_of("tables/theory")
    log: "logs/theory_table.log"
    conda: ENVIRONMENT
    script: "../../scripts/tables/theory.py"


rule theory_curves:
    """The runs behind the checks of the theory."""
    input: results=results("theory"), curves=rules.solve_theory.output.curves, marker=MARKER
    output: **figure("theory_curves", "Theory")
    params: **made_under("theory"), style=PLAN.figure_style, code=code_of("figures/theory")
    log: "logs/theory_curves.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/theory.py"


rule theory:
    """Does the theory survive being tried?"""
    input: rules.theory_table.output, rules.theory_curves.output
