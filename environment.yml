# For conda and Binder. The packages and their versions come from pyproject.toml and
# constraints.txt, as they do for pip.
name: seiscalc
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -c constraints.txt
      - -e .[book,test,lab]
