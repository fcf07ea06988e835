"""Further questions of ours about the paper's experiments."""

TUNING = INPAINTING | only(config["claim1"], "budgets", "lambda1")
TUNING["methods"] = {
    method: {option: value for option, value in options.items() if option != "lambda1"}
    for method, options in config["inpainting_figures"]["methods"].items()
}
TUNED_RUNS = {
    f"claim1_{i}": TUNING | {"image": image}
    for i, image in enumerate(pictures("claim1.images", config["claim1"]["images"]))
}
SETTINGS.update(TUNED_RUNS)
SETTINGS["claim2"] = HERON | only(config["claim2"], "sizes", "a", "b", "instances")
SETTINGS["claim4"] = SETTINGS["table7"] | config["claim4"]
SETTINGS["claim5"] = HERON | only(config["table6"], "a", "b") | config["claim5"]


rule solve_claim1:
    """Each method tuned for each budget, on one image."""
    wildcard_constraints: name=r"claim1_\d+"
    input: image=image_of, code=sources("solve/claim1", *TUNING["methods"])
    output: **result("{name}")
    params: settings=settings_of, libraries=libraries("solve/claim1")
    priority: 24
    resources: mem_mb=1000, runtime=20
    benchmark: "results/benchmarks/{name}.tsv"
    log: "logs/solve_{name}.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/claim1.py"


rule claim1_table:
    """The tuned methods' ISNR at each budget."""
    input: results=results(*TUNED_RUNS), code=sources("verdict/claim1")
    output: **table("claim1_rivals", "Questions"), finding="results/findings/claim1.csv"
    params:
        **made_under(*TUNED_RUNS),
        settings=only(config["claim1"], "lambda1", "margin_db"),
    log: "logs/claim1_table.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/claim1.py"


rule claim1_curves:
    """The tuned methods' ISNR against iterations and against time."""
    input: results=results(*TUNED_RUNS), code=sources("figures/claim1_curves")
    output: **figure("claim1_curves", "Questions")
    params: **made_under(*TUNED_RUNS)
    log: "logs/claim1_curves.log"
    conda: ENVIRONMENT
    script: "../../scripts/figures/claim1_curves.py"


rule claim1:
    """Does IPGM stay ahead if every method is tuned for the length of the run?"""
    input: rules.claim1_table.output, rules.claim1_curves.output


rule solve_claim2:
    """Heron runs beside the referee's solutions."""
    input: code=sources("solve/claim2", "ipgm")
    output: **result("claim2")
    params: settings=SETTINGS["claim2"], libraries=libraries("solve/claim2")
    priority: 5
    resources: mem_mb=1000, runtime=10
    benchmark: "results/benchmarks/claim2.tsv"
    log: "logs/solve_claim2.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/claim2.py"


rule claim2:
    """Does the stopping rule leave a Heron run near the solution?"""
    input: results=results("claim2"), code=sources("verdict/claim2")
    output: **table("claim2_stopping", "Questions"), finding="results/findings/claim2.csv"
    params: **made_under("claim2"), settings=only(config["claim2"], "near")
    log: "logs/claim2.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/claim2.py"


rule claim3:
    """Do both a and b set the cost of a Heron run?"""
    input: results=results("table3", "table5"), published=PUBLISHED, code=sources("verdict/claim3")
    output: **table("claim3_steps", "Questions"), finding="results/findings/claim3.csv"
    params: **made_under("table3", "table5"), settings=config["claim3"], libraries=libraries("verdict/claim3")
    log: "logs/claim3.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/claim3.py"


rule solve_claim4:
    """Table 7 under each momentum."""
    input: image=file_of(SETTINGS["claim4"]["image"]), code=sources("solve/claim4", "fista")
    output: **result("claim4")
    params: settings=SETTINGS["claim4"], libraries=libraries("solve/claim4")
    priority: 20
    resources: mem_mb=1000, runtime=10
    benchmark: "results/benchmarks/claim4.tsv"
    log: "logs/solve_claim4.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/claim4.py"


rule claim4:
    """Which FISTA momentum explains Table 7?"""
    input: results=results("claim4"), published=PUBLISHED, code=sources("verdict/claim4")
    output: **table("claim4_momentum", "Questions"), finding="results/findings/claim4.csv"
    params: **made_under("claim4"), settings=only(config["tolerances"], "table_isnr_db")
    log: "logs/claim4.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/claim4.py"


rule solve_claim5:
    """The inconsistent case, with `g` as written and shifted to a minimum of zero."""
    input: code=sources("solve/claim5", "ipgm")
    output: **result("claim5")
    params: settings=SETTINGS["claim5"], libraries=libraries("solve/claim5")
    priority: 2
    resources: mem_mb=500, runtime=10
    benchmark: "results/benchmarks/claim5.tsv"
    log: "logs/solve_claim5.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/claim5.py"


rule claim5:
    """Why does the inconsistent case look cheaper?"""
    input: results=results("claim5"), code=sources("verdict/claim5")
    output: **table("claim5_inconsistent", "Questions"), finding="results/findings/claim5.csv"
    params: **made_under("claim5"), settings=only(config["tolerances"], "iterations_factor")
    log: "logs/claim5.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/claim5.py"


rule claims:
    """The questions with their answers."""
    input:
        findings=expand("results/findings/claim{i}.csv", i=range(1, 6)),
        code=sources("verdict/claims"),
    output: **table("claims", "Questions")
    params: settings=image_names(*TUNED_RUNS, "claim4")
    log: "logs/claims.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/claims.py"
