"""Print the lowest declared NumPy, SciPy and Matplotlib as exact requirements."""

import tomllib
from pathlib import Path

if __name__ == "__main__":
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    for requirement in project["project"]["dependencies"]:
        if requirement.startswith(("numpy", "scipy", "matplotlib")):
            print(requirement.replace(">=", "=="))
