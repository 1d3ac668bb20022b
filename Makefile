# make run     set everything up and open the app; ARGS="--port 9000" passes flags to it
# make test    set everything up, then run ruff, mypy, deno and pytest; ARGS goes to pytest
# make quick   the same without the browser tests and the slow ones
# make extended  the longest tests, which `make test` leaves out: servers of their own, random walks
# make other-browsers  a short path through the app in Firefox and WebKit
# make no-browser  every test that needs no browser, the longest ones included
# make lowest-versions  the same with the lowest versions that pyproject.toml allows
#
# Choose another Python or environment with: make test PYTHON=python3.13 VENV=.venv313

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
PYTEST := $(BIN)/python -m pytest -n 2 --dist loadfile --no-loadscope-reorder

# pip cannot choose the lowest versions, but uv can.
ifdef LOWEST
INSTALL := $(BIN)/python -m pip install --quiet uv && \
	$(BIN)/python -m uv pip install --quiet --resolution lowest-direct
else
INSTALL := $(BIN)/python -m pip install --quiet --no-compile
endif

export DENO_NO_UPDATE_CHECK := 1
# Bytecode is written when a module is first used. Without it, every test process compiles its own.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test quick extended other-browsers no-browser lowest-versions lint compile

run: $(VENV)/.has-app
	$(BIN)/python -m mislab $(ARGS)

# The engine compiles on one core, while the other lints.
# The test files keep their order, so that the long browser tests start first.
test: $(VENV)/.has-dev
	$(MAKE) --no-print-directory -j2 compile lint
	$(PYTEST) -m "not extended" $(ARGS)

quick:
	$(MAKE) --no-print-directory test ARGS="--ignore tests/browser -m 'not slow and not extended' $(ARGS)"

extended: compile $(VENV)/axe.js
	$(PYTEST) -m extended $(ARGS)

other-browsers: compile
	$(BIN)/python -m pip install --quiet -e ".[other-browsers]"
	$(BIN)/python -m pytest tests/other_browsers $(ARGS)

no-browser: compile
	$(PYTEST) --ignore tests/browser $(ARGS)

lowest-versions:
	$(MAKE) --no-print-directory no-browser VENV=.venv-lowest LOWEST=1

lint: $(VENV)/.has-dev
	$(BIN)/python -m ruff check .
	$(BIN)/python -m ruff format --check .
	$(BIN)/python -m mypy
	$(BIN)/python -m deno fmt --check
	$(BIN)/python -m deno lint
	$(BIN)/python -m deno check --no-remote

compile: $(VENV)/.has-dev
	$(BIN)/python -m mislab.engine.compiler

$(VENV)/pyvenv.cfg:
	@$(PYTHON) -c "import sys; sys.exit(0 if sys.version_info >= (3, 11) else \
	'mislab needs Python 3.11 or later. Name one, as in: make run PYTHON=python3.13')"
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/.has-app: pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install -r requirements.txt
	touch $@

$(VENV)/.has-dev: pyproject.toml | $(VENV)/pyvenv.cfg
	$(INSTALL) -e ".[dev]"
	touch $@ $(VENV)/.has-app

# The accessibility checker comes from npm, through deno.
$(VENV)/axe.js: | $(VENV)/.has-dev
	DENO_TLS_CA_STORE=system $(BIN)/python -m deno eval --quiet --no-config \
		'import axe from "npm:axe-core@4.14.1"; console.log(axe.source)' > $@ || { rm -f $@; exit 1; }
