"""Print constraints.txt with NumPy, SciPy and Matplotlib at their lowest declared versions."""

import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]
LOWERED = ("numpy", "scipy", "matplotlib")
# The pinned contourpy needs a newer NumPy, and the pinned pyparsing warns under the old Matplotlib.
COMPANIONS = {"contourpy": "<1.3.3", "pyparsing": "<3.3"}

if __name__ == "__main__":
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    lines = [r.replace(">=", "==") for r in project["dependencies"] if r.startswith(LOWERED)]
    lines += map("".join, COMPANIONS.items())
    for pin in (ROOT / "constraints.txt").read_text("utf-8").splitlines():
        if pin.partition("==")[0] not in (*LOWERED, *COMPANIONS):
            lines.append(pin)
    print("\n".join(lines))
