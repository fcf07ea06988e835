"""All results in one place: a page, and a PDF."""

TEMPLATES = ROOT / "workflow/report"
PAGE_TEXT = TEMPLATES / "reproduction.md.jinja"
PAGE_FRAME = TEMPLATES / "reproduction.html.jinja"
PDF_FRAME = TEMPLATES / "all.tex.jinja"

# The rules that make tables and figures, by the section of the PDF that shows them.
PAPER_SECTIONS = {
    "The paper's tables, regenerated": [f"table{i}" for i in range(1, 10)],
    "The paper's figures, regenerated": [f"figure{i}" for i in range(1, 5)],
}
VERDICT_SECTIONS = {
    "The joint test": ["joint_fit_figure", "joint_fit_table"],
    "What the numbers can tell apart": ["sensitivity"],
    "Cell by cell": ["agreement", "gaps", "summary", "final_isnr"],
    "What the paper states": ["statements"],
    "The theory": ["theory_curves", "theory_table"],
    "Further questions of ours": [
        *("claims", "claim1_curves", "claim1_table"),
        *("claim2", "claim3", "claim4", "claim5"),
        *("claim6_curves", "claim6_table"),
    ],
}
if "evidence" in PLAN.jobs:
    VERDICT_SECTIONS["Settings that the paper leaves out"] = ["evidence"]
FURTHER_SECTIONS = {
    "IPGM among other methods": COMPARISON_SHOWN,
    "Inpainting real photographs": ["photograph_table", "photograph_panels"],
}
if EXPERIMENTS:
    FURTHER_SECTIONS["Experiments from the config"] = EXPERIMENTS
SECTIONS = VERDICT_SECTIONS | PAPER_SECTIONS | FURTHER_SECTIONS

PAPER = rules_of(PAPER_SECTIONS)
ON_PAGE = [*rules_of(VERDICT_SECTIONS), "figure4"]
SHOWN = rules_of(SECTIONS)


rule page:
    """Does the paper hold? This is also the front page of `snakemake --report`."""
    input:
        parts=outputs_of(["verdict", *ON_PAGE]),
        published=ancient(PUBLISHED),
        text=ancient(PAGE_TEXT),
        frame=ancient(PAGE_FRAME),
        marker=MARKER,
    output:
        markdown="results/reproduction.md",
        html=report(
            "results/reproduction.html",
            caption=str(TEMPLATES / "page.rst"),
            category="Verdict",
            labels={"Output": "the whole page"},
        ),
        terminal="results/reproduction.txt",
    params: parts=ON_PAGE, code=code_of("verdict/page", files=[PAGE_TEXT, PAGE_FRAME, *PUBLISHED])
    log: "logs/page.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/page.py"


rule pdf:
    """The verdict, and all tables and figures, in results/all.pdf. Needs pdflatex."""
    input:
        parts=outputs_of(["verdict", *SHOWN]),
        published=ancient(PUBLISHED),
        frame=ancient(PDF_FRAME),
        marker=MARKER,
    output: pdf="results/all.pdf"
    params:
        sections={
            heading: [str(path) for path in outputs_of(names) if path.endswith(".tex")]
            for heading, names in SECTIONS.items()
        },
        numbered_as_paper=list(PAPER_SECTIONS),
        code=code_of("verdict/pdf", files=[PDF_FRAME, *PUBLISHED]),
    log: "logs/pdf.log"
    conda: ENVIRONMENT
    script: "../../scripts/verdict/pdf.py"
