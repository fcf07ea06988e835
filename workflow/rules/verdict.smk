"""The comparison with the published numbers."""


rule verdict:
    """A row for each published number."""
    input: results=results(*planned_results("verdict")), published=ancient(PUBLISHED), marker=MARKER
    output:
        csv=report("tables/reproduction.csv", caption="../report/verdict.rst", category="Verdict"),
    params: **planned_params("verdict"), code=code_of("verdict/cells", files=PUBLISHED)
    log: "logs/verdict.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/cells.py"


rule summary:
    """The verdicts, counted by output."""
    input: cells="tables/reproduction.csv", marker=MARKER
    output: **table("reproduction_summary", "Verdict")
    params: **planned_params("summary"), style=PLAN.table_style, code=code_of("verdict/summary")
    log: "logs/summary.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/summary.py"


rule agreement:
    """Our numbers plotted against the published ones."""
    input: cells="tables/reproduction.csv", marker=MARKER
    output: **figure("reproduction", "Verdict")
    params: **planned_params("summary"), style=PLAN.figure_style, code=code_of("figures/agreement")
    log: "logs/agreement.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/agreement.py"


rule gaps:
    """Each table's gaps from the published cells, as a heat map."""
    input: cells="tables/reproduction.csv", marker=MARKER
    output: **figure("reproduction_gaps", "Verdict")
    params: style=PLAN.figure_style, code=code_of("figures/gaps")
    log: "logs/gaps.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/gaps.py"


rule statements:
    """What the paper says of its experiments, and whether it holds under both forms of FISTA."""
    input: results=results(*planned_results("statements")), published=ancient(PUBLISHED), marker=MARKER
    output: **table("statements", "Verdict"), gaps="results/findings/momentum_gaps.csv"
    params:
        **planned_params("statements"),
        style=PLAN.table_style,
        code=code_of("verdict/statements", files=PUBLISHED),
    log: "logs/statements.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/statements.py"
