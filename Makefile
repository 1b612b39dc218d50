# Each target makes .venv and installs the pinned versions first, if they are not there.
PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: book test refresh lab pdf lint test-site test-dist test-lowest clean

book: .venv/book
	$(BIN)/jupyter-book build . --all -n -W --keep-going

test: .venv/book
	$(BIN)/python -m pytest

refresh: .venv/book
	$(BIN)/python tools/refresh.py

# In a container the user is often root, which Jupyter must be told.
lab: .venv/lab
	$(BIN)/jupyter lab book $$(test "$$(id -u)" != 0 || echo --allow-root)

pdf: book .venv/dev
	$(BIN)/jupyter-book build . --builder singlehtml -W --keep-going
	$(BIN)/python tools/pdf.py

# After `make book`.
test-site: .venv/dev
	$(BIN)/python -m pytest tests/book -m site

test-dist: .venv/dev
	$(BIN)/python -m pytest tests/test_distribution.py -m dist

# The lowest versions have wheels for Python 3.11 only.
test-lowest:
	test -x .venv-lowest/bin/python || $(PYTHON) -m venv .venv-lowest
	$(PYTHON) tools/lowest.py > .venv-lowest/constraints.txt
	.venv-lowest/bin/python -m pip install -q -c .venv-lowest/constraints.txt -e ".[test]"
	PATH="$(CURDIR)/.venv-lowest/bin:$$PATH" .venv-lowest/bin/python -m pytest -q --ignore seiscalc/_book/extension.py

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/check-jsonschema --builtin-schema vendor.citation-file-format CITATION.cff
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml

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
