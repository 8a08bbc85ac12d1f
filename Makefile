PYTHON ?= python3
VENV ?= .venv
LOWEST_VENV ?= build/lowest
CONSTRAINTS ?= constraints.txt
BIN := $(VENV)/bin

.PHONY: demo install test test-lowest check bench bench-tuning bench-app bench-advice bench-import docs

demo: install
	$(BIN)/restaff demo

install: $(VENV)/installed

test: $(VENV)/installed-dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal

# The tests, in an environment of their own that has the lowest version of each dependency in pyproject.toml.
test-lowest:
	mkdir -p build
	sed -n 's/^    "\([a-z0-9-]*\)[>=]=\([0-9.]*\).*/\1==\2/p' pyproject.toml > build/lowest.txt
	$(MAKE) test VENV=$(LOWEST_VENV) CONSTRAINTS=build/lowest.txt

check: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/installed-dev
	$(BIN)/python -m benchmarks.solving $(TERMS)

bench-tuning: $(VENV)/installed-dev
	$(BIN)/python -m benchmarks.tuning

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

$(VENV)/installed: pyproject.toml $(CONSTRAINTS) | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint $(CONSTRAINTS) --editable .
	touch $@

$(VENV)/installed-dev: pyproject.toml $(CONSTRAINTS) | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint $(CONSTRAINTS) --editable '.[dev]'
	touch $@ $(VENV)/installed
