"""The paper's images, on request."""

from ipgm_paper.experiments import images


rule download_image:
    """One of the paper's images, if `download_images` is set."""
    wildcard_constraints: image="|".join(images.PAPER)
    localrule: True  # a cluster's nodes may have no network
    output: image=images.DOWNLOADED
    priority: 99
    log: "logs/download_{image}.log"
    conda: ENVIRONMENT
    script: "../../scripts/solve/download.py"
