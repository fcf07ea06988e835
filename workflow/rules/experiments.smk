"""The user's own experiments. The solving rules of their models solve them."""

EXPERIMENTS = [f"experiment_{name}" for name in config["experiments"]]

for name, experiment in zip(config["experiments"], EXPERIMENTS):
    solved = planned_results(experiment)
    kind = PLAN.jobs[solved[0]].script
    if is_output_name(name):
        sys.exit(str(ConfigError(f"experiments.{name}", "another output has this name")))

    if kind == "restoration":
        rule:
            """A figure from the config's section `experiments`."""
            name: experiment
            input:
                results=results(*solved),
                pictures=expand("results/{name}.npy", name=solved),
                marker=MARKER,
            output: **figure(name, "Experiments"), csv=f"figures/{name}.csv"
            params:
                **planned_params(experiment),
                style=PLAN.figure_style,
                code=code_of("figures/restoration"),
            log: f"logs/{experiment}.log"
            conda: ENVIRONMENT
            script: "../../scripts/figures/restoration.py"

    else:
        rule:
            """A table from the config's section `experiments`."""
            name: experiment
            input: results=results(*solved), marker=MARKER
            output: **table(name, "Experiments")
            params:
                **planned_params(experiment),
                style=PLAN.table_style,
                code=code_of(f"tables/{kind}"),
                kind=kind,
            log: f"logs/{experiment}.log"
            conda: ENVIRONMENT
            script: "../../scripts/tables/{params.kind}.py"


rule experiments:
    """The tables and figures of the config's section `experiments`."""
    input: outputs_of(EXPERIMENTS)
