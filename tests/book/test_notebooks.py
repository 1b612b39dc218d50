"""What nbval cannot see: cells that were never run or opt out, and a chapter's shape."""

import ast
import json
import re
import shutil
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

NOTEBOOKS = sorted((Path(__file__).parents[2] / "book").glob("*.ipynb"))
RELEASED = (Path(__file__).parents[1] / "released/public_names.txt").read_text("utf-8").split()
PUBLIC = {"seiscalc.papers", *(name.rpartition(".")[0] for name in RELEASED)}
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
LESSONS = [path for path in NOTEBOOKS if path.stem[0].isdigit()]
each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


def cells(path):
    """Each cell, with its source as one text and its tags at hand."""
    return [
        cell | {"source": "".join(cell["source"]), "tags": cell["metadata"].get("tags", [])}
        for cell in json.loads(path.read_text("utf-8"))["cells"]
    ]


def code_cells(path):
    return [cell for cell in cells(path) if cell["cell_type"] == "code"]


@each_notebook
def test_every_cell_was_run_once_and_in_order(path):
    counts = [cell["execution_count"] for cell in code_cells(path)]
    assert counts == list(range(1, len(counts) + 1)), "run `make refresh`"


@each_notebook
def test_no_cell_is_exempt(path):
    for cell in code_cells(path):
        assert set(cell["metadata"].get("tags", [])) <= {"hide-input", "remove-input", "solution"}
        assert not re.search("NBVAL|PYTEST_VALIDATE", "".join(cell["source"]))


@each_notebook
def test_outputs_hold_no_error_warning_or_local_path(path):
    for output in (output for cell in code_cells(path) for output in cell["outputs"]):
        assert output["output_type"] != "error"
        assert output.get("name") != "stderr"
        text = json.dumps([output.get("text"), output.get("data", {}).get("text/plain")])
        assert not re.search(r"site-packages|/(home|Users|tmp|root)/", text)


@each_notebook
def test_every_figure_has_a_caption_and_alt_text(path):
    for cell, following in pairwise(cells(path)):
        drawn = any("image/png" in output.get("data", {}) for output in cell.get("outputs", []))
        assert drawn == ("caption" in following["tags"])
        assert not drawn or cell["metadata"]["mystnb"]["image"]["alt"]


@each_notebook
def test_the_prose_has_nothing_that_only_sphinx_can_read(path):
    for cell in cells(path):
        if cell["cell_type"] == "markdown":
            assert not re.search(r"(?m)\{[\w:-]+\}`|^(```|:::)\{|^\(.*\)=$", cell["source"])


@each_lesson
def test_code_in_view_is_short_and_needs_no_folded_or_private_code(path):
    code = code_cells(path)
    shown = [cell["source"] for cell in code if cell["tags"] in ([], ["solution"])]
    assert max(len(cell["source"].splitlines()) for cell in code if not cell["tags"]) <= 15
    tree = ast.parse("\n".join(shown))
    imported = (n.module for n in ast.walk(tree) if isinstance(n, ast.ImportFrom))
    assert all(name in PUBLIC for name in imported if name.startswith("seiscalc"))
    assert not [n.attr for n in ast.walk(tree) if re.match("_[^_]", getattr(n, "attr", ""))]
    exec(compile(tree, path.name, "exec"), {})


@each_lesson
def test_a_lesson_has_two_exercises_whose_solutions_are_checked(path):
    solved = [pair for pair in pairwise(cells(path)) if pair[1]["tags"] == ["solution"]]
    assert len(solved) >= 2
    for reasoning, code in solved:
        assert reasoning["source"].endswith("</details>")
        assert "assert " in code["source"]


def test_a_changed_constant_fails_nbval(root, tmp_path):
    shutil.copytree(root / "seiscalc", tmp_path / "seiscalc")
    shutil.copy(root / "book" / "00-conventions.ipynb", tmp_path)
    shutil.copy(root / "conftest.py", tmp_path)
    module = tmp_path / "seiscalc" / "core" / "magnitude.py"
    module.write_text(module.read_text("utf-8").replace("- 9.1)", "- 9.05)"), "utf-8")
    command = [
        sys.executable,
        "-m",
        "pytest",
        "--nbval",
        "--nbval-current-env",
        "00-conventions.ipynb",
    ]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 1
    assert "Cell outputs differ" in run.stdout
