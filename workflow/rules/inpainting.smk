"""Tables 1, 2, 7, 8 and 9, and Figures 1 to 3."""

from ipgm_paper.plan.paper import FIGURES


rule solve_sweep:
    """The mean ISNR in each cell of a grid."""
    wildcard_constraints: name=solved_by("sweep")
    input: image=image_of, marker=MARKER
    output: **result("{name}"), errors="results/errors/{name}.npz"
    params: settings=settings_of, code=code_of_job
    priority: 10
    resources: mem_mb=1000, runtime=10
    benchmark: "results/benchmarks/{name}.tsv"
    log: "logs/solve_{name}.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/sweep.py"


rule solve_restoration:
    """IPGM, FISTA and PGM on one masked image."""
    wildcard_constraints: name=solved_by("restoration")
    input: image=image_of, marker=MARKER
    output: **result("{name}"), pictures="results/{name}.npy"
    params: settings=settings_of, code=code_of_job
    priority: 15
    resources: mem_mb=1000, runtime=10
    benchmark: "results/benchmarks/{name}.tsv"
    log: "logs/solve_{name}.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/restoration.py"


rule table1:
    """IPGM's ISNR by the two weights."""
    input: results=results("table1"), marker=MARKER
    output: **table("table1_ipgm_weights", "Tables")
    params: **made_under("table1"), style=PLAN.table_style, code=code_of("tables/sweep")
    log: "logs/table1.log"
    conda: ENVIRONMENT
    script: "../../scripts/tables/sweep.py"


use rule table1 as table2 with:
    """IPGM's ISNR by its steps a and b."""
    input: results=results("table2"), marker=MARKER
    output: **table("table2_ipgm_steps", "Tables")
    params: **made_under("table2")
    log: "logs/table2.log"


use rule table1 as table7 with:
    """FISTA's ISNR by the two weights."""
    input: results=results("table7"), marker=MARKER
    output: **table("table7_fista_weights", "Tables")
    params: **made_under("table7")
    log: "logs/table7.log"


use rule table1 as table8 with:
    """PGM's ISNR by the two weights."""
    input: results=results("table8"), marker=MARKER
    output: **table("table8_pgm_weights", "Tables")
    params: **made_under("table8")
    log: "logs/table8.log"


use rule table1 as table9 with:
    """PGM's ISNR by its step."""
    input: results=results("table9"), marker=MARKER
    output: **table("table9_pgm_steps", "Tables")
    params: **made_under("table9")
    log: "logs/table9.log"


rule figure1:
    """The three methods on peppers, or the image in its place."""
    input:
        results=results("figure1"),
        pictures=["results/figure1.npy"],
        marker=MARKER,
    output: **figure("figure1_inpainting", "Figures"), csv="figures/figure1_inpainting.csv"
    params: **made_under("figure1"), style=PLAN.figure_style, code=code_of("figures/restoration")
    priority: 1
    log: "logs/figure1.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/restoration.py"


use rule figure1 as figure2 with:
    """The three methods on Lena, or the image in its place."""
    input:
        results=results("figure2"),
        pictures=["results/figure2.npy"],
        marker=MARKER,
    output: **figure("figure2_inpainting", "Figures"), csv="figures/figure2_inpainting.csv"
    params: **made_under("figure2")
    log: "logs/figure2.log"


use rule figure1 as figure3 with:
    """The three methods on the lighthouse, or the image in its place."""
    input:
        results=results("figure3"),
        pictures=["results/figure3.npy"],
        marker=MARKER,
    output: **figure("figure3_inpainting", "Figures"), csv="figures/figure3_inpainting.csv"
    params: **made_under("figure3")
    log: "logs/figure3.log"


rule final_isnr:
    """The nine numbers of Figures 1 to 3."""
    input: results=results(*FIGURES), marker=MARKER
    output: **table("figures1-3_isnr", "Tables")
    params: **made_under(*FIGURES), style=PLAN.table_style, code=code_of("tables/final_isnr")
    log: "logs/final_isnr.log"
    conda: ENVIRONMENT
    script: "../../scripts/tables/final_isnr.py"
