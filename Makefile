PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: demo test lint clean

demo: $(READY)
	$(BIN)/euler-oracle check networkx:eulerian_circuit --level quick
	@echo
	@echo "Now a function with a bug. Exit status 1 means that it was caught."
	$(BIN)/euler-oracle check examples/faulty.py:tour --level quick; test $$? -eq 1

test: $(READY)
	$(BIN)/pytest -q -n auto

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

clean:
	rm -rf .venv .euler-oracle build

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev,fast]"
	touch $@
