# For conda and Binder. The packages are listed once, in pyproject.toml.
name: hydrostat
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - pip
  - pip:
      - -e .[lab,grid]
