PYTHON ?= python3
BIN := .venv/bin
PRODUCT := .venv/installed
TOOLS := .venv/installed-dev
INSTALL := $(BIN)/pip install --quiet --constraint requirements.lock --editable
SOURCES := pyproject.toml requirements.lock $(wildcard viewer/package-lock.json viewer/src/* viewer/src/*/*)

.PHONY: run test lint install lock renew

run: $(PRODUCT)
	@$(BIN)/animarium build 037006 999001 999002 --offline
	@echo "First put the commands on your PATH: source $(BIN)/activate"

# A third process keeps two cores busy while one waits for a workspace that another is building.
test: $(TOOLS)
	$(BIN)/pytest -n 3 --dist worksteal

lint: $(TOOLS)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 2 models tests/dbt
	npm --prefix viewer ci --no-audit --no-fund
	npm --prefix viewer run lint

install: $(TOOLS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Animarium needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

$(PRODUCT): $(SOURCES) | $(BIN)/pip
	@echo "Installing into .venv, which takes a minute or two the first time."
	$(INSTALL) .
	@touch $@

$(TOOLS): $(SOURCES) | $(BIN)/pip
	$(INSTALL) '.[dev]'
	@touch $@ $(PRODUCT)

# Rewrites the data dictionary, and the hash of a fictional town's people that a test compares.
renew: $(TOOLS)
	$(BIN)/python tests/generated.py

# Needs uv. Add UPGRADE=--upgrade to move to the newest versions that pyproject.toml allows.
lock:
	uv pip compile --quiet --extra dev --universal --python-version 3.11 --no-annotate --no-header $(UPGRADE) pyproject.toml --output-file requirements.lock
