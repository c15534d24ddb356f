PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: demo test lint bench pictures lint-tree

demo: .venv/installed
	$(BIN)/lastfall demo -o output

test: .venv/installed-dev
	$(BIN)/python -m pytest -n auto

lint: .venv/installed-dev lint-tree
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	cd build/lint && ../../$(BIN)/mypy --config-file ../../pyproject.toml -p lastfall
	cp pyproject.toml build/lint/ && cd build/lint && ../../$(BIN)/lint-imports

bench: .venv/installed-dev
	$(BIN)/python -m compileall -q lastfall templates generator grader
	$(BIN)/python -m benchmarks

pictures: .venv/installed-dev
	$(BIN)/python docs/pictures.py

# mypy and import-linter read the package in the shape in which it is installed.
lint-tree:
	rm -rf build/lint/lastfall
	mkdir -p build/lint
	cp -Rp lastfall build/lint/
	cp -Rp templates generator grader build/lint/lastfall/

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -e .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/python -m pip install --quiet -e ".[dev]"
	touch $@
