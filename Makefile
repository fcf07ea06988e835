CORES ?= all
BIN := .venv/bin
READY := .venv/ready
# Unless the profile is named, Snakemake takes any folder called `default` for it.
SNAKEMAKE := $(BIN)/python -m snakemake --workflow-profile profiles/default --cores $(CORES)

# A notebook sets this to a backend that .venv lacks.
unexport MPLBACKEND

# Without PYTHON=..., the first of these for which the pinned packages can be installed.
PYTHONS := $(BIN)/python python3 python3.13 python3.12 python3.11 python3.14
PYTHON ?= $(shell for python in $(PYTHONS); do \
	$$python envs/check_python.py 2>/dev/null && echo $$python && exit; done; echo python3)
NEEDED := ipgm needs Python 3.11 to 3.14, on Linux or an ARM Mac. Name one: make PYTHON=PATH

# A virtual environment points to the folder and the Python that it was built with. It is built anew
# if the checkout was moved or copied, if that Python is gone, or if `make PYTHON=...` names another.
WHICH_PYTHON := -c 'import os, sys; print(os.path.realpath(sys.base_prefix), sys.version)'
MOVED := $(shell \
	grep -s '^command = ' .venv/pyvenv.cfg | grep -qvF " $$(pwd -P)/.venv" && echo yes)
PYTHON_GONE := $(shell test -x $(BIN)/python || echo yes)
OTHER_PYTHON = $(shell \
	test "$$($(PYTHON) $(WHICH_PYTHON) 2>&1)" = "$$($(BIN)/python $(WHICH_PYTHON) 2>&1)" || echo yes)
ifneq ($(MOVED)$(PYTHON_GONE)$(if $(findstring command line,$(origin PYTHON)),$(OTHER_PYTHON)),)
.PHONY: $(READY)
endif

.PHONY: all with-images environment test lint check check-paper reference page
.PHONY: reference-page rulegraph benchmark lock

# Every table and figure, and the verdict.
all: $(READY)
	@$(SNAKEMAKE) $(if $(CONFIG),--config $(CONFIG))

# The same on the paper's three images, which this downloads.
with-images: $(READY)
	@$(SNAKEMAKE) --config download_images=true $(CONFIG)

environment: $(READY)

$(READY): envs/requirements.txt pyproject.toml
	@$(PYTHON) envs/check_python.py || { echo '$(NEEDED)' >&2; exit 1; }
	@echo 'Building the environment in .venv ...'
	@$(PYTHON) -m venv $(if $(MOVED)$(OTHER_PYTHON),--clear) .venv
	@$(BIN)/python -m pip install --quiet --no-deps --requirement envs/requirements.txt
	@$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	@$(BIN)/python -m compileall -q -f --invalidation-mode checked-hash src
	@touch $@

# TESTS may name some files or folders.
test: $(READY)
	OMP_NUM_THREADS=1 $(BIN)/python -m pytest --numprocesses auto --dist loadgroup $(TESTS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(SNAKEMAKE) --lint --directory build/lint

# These start from nothing, in build/. PAPER_IMAGES is a folder with the three images.
RUN = rm -rf build/$(1) && $(SNAKEMAKE) --directory build/$(1)
IMAGES = "$${PAPER_IMAGES:?name the folder with the three images}"

# Fail if a cell differs from the committed copy. Without PAPER_IMAGES, run on the stand-ins.
check: $(READY)
	$(call RUN,check) $(if $(PAPER_IMAGES),--config paper_images=$(IMAGES))
	$(BIN)/python scripts/reference.py --check build/check

# Other names for `check` on the images, and for `reference`.
page: reference
check-paper:
	$(MAKE) --no-print-directory check PAPER_IMAGES=$(IMAGES)

# Renew what has drifted in the committed copy: tables/reference/, figures/reference/ and
# docs/reproduction.md. Without PAPER_IMAGES, renew what the stand-ins can, and name the rest.
reference: $(READY)
	$(if $(PAPER_IMAGES),$(call RUN,paper) --config paper_images=$(IMAGES))
	$(call RUN,stand-ins)
	$(BIN)/python scripts/reference.py --write $(if $(PAPER_IMAGES),build/paper) build/stand-ins

# Rewrite docs/reference.md from the docstrings.
reference-page: $(READY)
	$(BIN)/python docs/generate_reference.py

# Needs Graphviz.
rulegraph: $(READY)
	$(SNAKEMAKE) --rulegraph --directory build/graph | grep -v -e '-> 0' -e '"all"' \
		| dot -Tsvg -Grankdir=LR -Gnodesep=0.08 -Granksep=0.6 -Nheight=0.25 >docs/rulegraph.svg

benchmark: $(READY)
	$(BIN)/python -m benchmarks

# Needs uv. Snakemake copies the conda file away from its folder, so that file repeats the pins.
# New pins may move the limits in envs/check_python.py.
lock:
	uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --output-file envs/requirements.txt
	{ sed '/- pip:/q' envs/environment.yaml; sed 's/^/      - /' envs/requirements.txt; } >envs/draft
	mv envs/draft envs/environment.yaml
