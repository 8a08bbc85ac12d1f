PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo install test check bench bench-app bench-advice bench-import docs

demo: install
	$(BIN)/restaff demo

install: $(VENV)/installed

test: $(VENV)/installed-dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal

check: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/installed-dev
	$(BIN)/python -m benchmarks.solving $(TERMS)

bench-app: $(VENV)/installed-dev
	$(BIN)/python -m benchmarks.app

bench-advice: $(VENV)/installed-dev
	$(BIN)/python -m benchmarks.advice

bench-import: $(VENV)/installed-dev
	$(BIN)/python -m benchmarks.importing

# The screenshot, the key table and the command reference.
docs: $(VENV)/installed-dev
	$(BIN)/python -m docs.generate

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "restaff needs Python 3.11 or later. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable .
	touch $@

$(VENV)/installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@ $(VENV)/installed
