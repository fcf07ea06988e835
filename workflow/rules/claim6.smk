"""Question 6, on sums of very many terms, which the paper's experiments do not try."""


rule solve_claim6:
    """Each order of the terms, and a step on all at once, tuned alike."""
    input: images=[file_of(each) for each in PLAN.settings("claim6")["images"]], marker=MARKER
    output: **result("claim6")
    params: settings=PLAN.settings("claim6"), code=code_of_result("claim6")
    priority: 12
    resources: mem_mb=1000, runtime=10
    benchmark: "results/benchmarks/claim6.tsv"
    log: "logs/solve_claim6.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/in_turn.py"


rule claim6_table:
    """The tuned runs' distances to the solution."""
    input: results=results("claim6"), marker=MARKER
    output: **table("claim6_orders", "Questions"), finding="results/findings/claim6.csv"
    params:
        **made_under("claim6"),
        settings=only(config["claim6"], "tie_factor"),
        style=PLAN.table_style,
        code=code_of("verdict/in_turn"),
    log: "logs/claim6_table.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/in_turn.py"


rule claim6_curves:
    """The same distances against the passes."""
    input: results=results("claim6"), marker=MARKER
    output: **figure("claim6_curves", "Questions")
    params: **made_under("claim6"), style=PLAN.figure_style, code=code_of("figures/in_turn")
    log: "logs/claim6_curves.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/in_turn.py"


rule claim6:
    """Does taking the terms in turn pay?"""
    input: rules.claim6_table.output, rules.claim6_curves.output
