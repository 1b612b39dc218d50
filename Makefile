# Each target makes .venv and installs the pinned versions first, if they are not there.
PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
export PATH := $(BIN):$(PATH)

.PHONY: book test refresh lint clean

book: .venv/book
	$(BIN)/jupyter-book build . --all -n -W --keep-going

test: .venv/book
	$(BIN)/python -m pytest

refresh: .venv/book
	$(BIN)/python tools/refresh.py

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

clean:
	rm -rf _build dist

.venv/book: pyproject.toml constraints.txt
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Python 3.11 or later is needed: make PYTHON=python3.11')"
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -c constraints.txt -e ".[book,test]"
	touch $@

.venv/dev .venv/lab: .venv/book
	$(BIN)/python -m pip install -q -c constraints.txt -e ".[$(@F)]"
	touch $@
