"""Beyond the paper: a better model for photographs."""


rule solve_photographs:
    """Three ways to fill the same damage."""
    input:
        images=[file_of(each) for each in PLAN.settings("photographs")["images"]],
        marker=MARKER,
    output: **result("photographs"), pictures="results/photographs.npy"
    params: settings=PLAN.settings("photographs"), code=code_of_result("photographs")
    priority: 12
    resources: mem_mb=2000, runtime=10
    benchmark: "results/benchmarks/photographs.tsv"
    log: "logs/solve_photographs.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/photographs.py"


rule photograph_table:
    """The PSNR of each way of inpainting."""
    input: results=results("photographs"), marker=MARKER
    output: **table("photographs", "Beyond the paper")
    params: **made_under("photographs"), style=PLAN.table_style, code=code_of("tables/photographs")
    log: "logs/photograph_table.log"
    conda: ENVIRONMENT
    script: "../../scripts/tables/photographs.py"


rule photograph_panels:
    """What each way of inpainting makes of the first photograph."""
    input:
        results=results("photographs"),
        pictures="results/photographs.npy",
        marker=MARKER,
    output: **figure("photograph_panels", "Beyond the paper")
    params:
        **made_under("photographs"),
        style=PLAN.figure_style,
        code=code_of("figures/photograph_panels"),
    log: "logs/photograph_panels.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/photograph_panels.py"


rule photographs:
    """The paper's model, ours and scikit-image's, side by side."""
    input: rules.photograph_table.output, rules.photograph_panels.output
