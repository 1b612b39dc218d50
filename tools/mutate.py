"""Change each constant and sign of `seiscalc/papers` in turn, and list those that no test notices.

`python tools/mutate.py [FILE...]` works on a copy, and needs `os.fork`.
"""

import ast
import os
import shutil
import signal
import sys
import tempfile
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
TESTS = ["tests/papers", "tests/claims/test_verdicts.py"]
OPTIONS = ["-x", "-q", "--ff", "--tb=no", "--assert=plain", "-o", "addopts=--import-mode=importlib"]
SECONDS = 120  # a mutant that runs longer counts as noticed


def mutants(source: str) -> Iterator[tuple[int, str, str]]:
    """The line, the change and the whole changed module, for each constant and sign."""
    for index in range(sum(1 for _ in ast.walk(ast.parse(source)))):
        tree = ast.parse(source)
        nodes = list(ast.walk(tree))
        node = nodes[index]
        # An index that is off is a crash or another component, and no constant of a formula.
        if any(node in ast.walk(n.slice) for n in nodes if isinstance(n, ast.Subscript)):
            continue
        before = ast.unparse(node) if isinstance(node, ast.expr | ast.AugAssign) else ""
        if isinstance(node, ast.Constant) and type(node.value) in (int, float):
            node.value = (
                node.value * 1.5 if isinstance(node.value, float) and node.value else node.value + 1
            )
        elif isinstance(node, ast.BinOp | ast.AugAssign) and isinstance(node.op, ast.Add | ast.Sub):
            node.op = ast.Sub() if isinstance(node.op, ast.Add) else ast.Add()
        elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            node.op = ast.UAdd()
        else:
            continue
        yield node.lineno, f"{before} -> {ast.unparse(node)}", ast.unparse(tree)


def passes() -> bool:
    """Run the tests in a child, which has the libraries loaded but not the package."""
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    signal.alarm(SECONDS)
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    os._exit(pytest.main([*OPTIONS, *TESTS]))


def main(files: list[Path]) -> None:
    """Print each survivor, and the totals."""
    for library in ("scipy.signal", "scipy.special", "sympy", "obspy", "typer", "hypothesis"):
        import_module(library)
    sys.dont_write_bytecode = True
    with tempfile.TemporaryDirectory() as folder:
        for name in ("seiscalc", "tests"):
            shutil.copytree(ROOT / name, Path(folder, name), ignore=shutil.ignore_patterns("*.pyc"))
        shutil.copy(ROOT / "pyproject.toml", folder)
        os.chdir(folder)
        sys.path.insert(0, folder)
        if not passes():
            raise SystemExit("the tests fail before any change")
        tried = survived = 0
        for path in (file.relative_to(ROOT) for file in files):
            source = path.read_text("utf-8")
            for line, change, mutant in mutants(source):
                path.write_text(mutant, "utf-8")
                tried += 1
                if passes():
                    survived += 1
                    print(f"{path}:{line}: {change}", flush=True)
            path.write_text(source, "utf-8")
    print(f"{survived} of {tried} changes went unnoticed")


if __name__ == "__main__":
    main(
        [Path(name).resolve() for name in sys.argv[1:]]
        or sorted(ROOT.glob("seiscalc/papers/**/*.py"))
    )
