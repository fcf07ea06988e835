"""Why we chose the settings that the paper leaves out. It needs the paper's peppers."""

if "evidence" in PLAN.jobs:

    rule solve_evidence:
        """A few published cells under other choices of the unstated settings."""
        input: image=file_of(PLAN.settings("evidence")["image"]), marker=MARKER
        output: **result("evidence")
        params: settings=PLAN.settings("evidence"), code=code_of_result("evidence")
        priority: 30
        resources: mem_mb=1000, runtime=20
        benchmark: "results/benchmarks/evidence.tsv"
        log: "logs/solve_evidence.log"
        conda: ENVIRONMENT
        script: "../../scripts/solve/evidence.py"

    rule evidence:
        """Why we chose the settings that the paper leaves out."""
        input: results=results("evidence"), published=ancient(PUBLISHED), marker=MARKER
        output: **table("recovered_settings", "Verdict")
        params:
            **made_under("evidence"),
            style=PLAN.table_style,
            code=code_of("verdict/evidence", files=PUBLISHED),
        log: "logs/evidence.log"
        conda: ENVIRONMENT
        script: "../../scripts/verdict/evidence.py"
