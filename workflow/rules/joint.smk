"""The joint test: can one unknown mask explain the published inpainting tables?"""


rule joint_fit_table:
    """The misfit of the published tables, together and each alone."""
    input:
        results=results(*planned_results("joint_fit_table")),
        errors=error_files(*planned_results("joint_fit_table")),
        published=ancient(PUBLISHED),
        marker=MARKER,
    output: **table("joint_fit", "Verdict"), simulated="results/joint_fit_simulated.csv"
    params:
        **planned_params("joint_fit_table"),
        style=PLAN.table_style,
        code=code_of("verdict/joint_fit", files=PUBLISHED),
    resources: mem_mb=1000, runtime=10
    log: "logs/joint_fit_table.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/joint_fit.py"


rule joint_fit_figure:
    """The published misfits among those of simulated papers."""
    input:
        table=rules.joint_fit_table.output.csv,
        simulated=rules.joint_fit_table.output.simulated,
        marker=MARKER,
    output: **figure("joint_fit_misfits", "Verdict")
    params: style=PLAN.figure_style, code=code_of("figures/joint_fit")
    log: "logs/joint_fit_figure.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/joint_fit.py"


rule joint_fit:
    """Can one unknown mask explain the published inpainting tables to their last digit?"""
    input: rules.joint_fit_table.output, rules.joint_fit_figure.output
