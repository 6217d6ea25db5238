# Each target makes the environment that it needs in .venv. `PYTHON=python3.13` picks the Python for a new one.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint lowest bench gallery docs

demo: $(VENV)/.base
	$(BIN)/funicular solve gallery/three-loads.toml
	$(BIN)/funicular draw gallery/three-loads.toml -o demo.svg
	@echo "Drew demo.svg: open it in a browser."

test: $(VENV)/.test
	$(BIN)/python -m pytest -q -n auto --maxprocesses 4 --dist loadfile

lint: $(VENV)/.lint .ci/node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	.ci/node_modules/.bin/tsc --project .ci
	.ci/node_modules/.bin/oxlint --deny-warnings --allow no-unused-vars funicular  # tsc finds those: scripts share a scope

.ci/node_modules: .ci/package.json
	cd .ci && npm install --silent --no-package-lock
	@touch $@

# The main jobs, on the oldest version of each dependency that pyproject.toml allows.
lowest: $(VENV)/.base
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python $(VENV)-lowest
	$(BIN)/uv pip install --quiet --python $(VENV)-lowest --resolution lowest-direct --editable ".[scan,sphinx,markdown]"
	$(VENV)-lowest/bin/python -m tests.project.main_jobs

bench: $(VENV)/.bench
	$(BIN)/python -m tests.benchmarks

docs: $(VENV)/.docs
	$(BIN)/sphinx-build -q -W --keep-going -E -c docs/site . site
	@echo "Built site/index.html: open it in a browser."

gallery: $(VENV)/.base
	$(BIN)/python gallery/build.py

$(VENV)/.base: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "funicular needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

$(VENV)/.test $(VENV)/.docs: $(VENV)/.%: $(VENV)/.base
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	@touch $@

$(VENV)/.lint $(VENV)/.bench: $(VENV)/.%: $(VENV)/.test
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	@touch $@
