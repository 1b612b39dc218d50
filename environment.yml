# For conda and Binder. A test keeps this list equal to pyproject.toml's; constraints.txt pins it.
name: seiscalc
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -c constraints.txt
      - numpy>=1.26
      - scipy>=1.11.1
      - matplotlib>=3.8
      - obspy>=1.5
      - geographiclib>=2.0
      - sympy>=1.12
      - typer>=0.16
      - rich>=13.7
      - jupyter-book>=1.0.4,<2
      - sphinx-mathjax-offline>=0.0.2
      - ipykernel>=6.29
      - bokeh>=3.8,<4
      - pytest>=8
      - nbval>=0.11
      - hypothesis>=6.100
      - pyyaml>=6
      - jupyterlab>=4
      - -e .
