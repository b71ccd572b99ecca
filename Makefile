PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint reference

demo: .venv/.installed
	$(BIN)/peakhouse demo

test: .venv/.installed
	$(BIN)/pytest -q -n auto

lint: .venv/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/sqlfluff lint --processes 0 sql

reference: .venv/.installed
	$(BIN)/python docs/generate.py

# uv installs the same packages as pip, in a fifth of the time.
.venv/.installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	$(BIN)/uv pip install --quiet --python $(BIN)/python --editable ".[test,lint]"
	touch $@
