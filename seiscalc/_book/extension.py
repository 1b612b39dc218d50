"""The book's Sphinx extension."""

import platform
from importlib.metadata import version
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

PACKAGES = ("seiscalc", "numpy", "scipy", "matplotlib", "obspy", "sympy", "jupyter-book", "myst-nb")


class Versions(SphinxDirective):
    """The versions that build the book. In a notebook they would fail nbval under any others."""

    def run(self) -> list[nodes.Node]:
        lines = [f"Python {platform.python_version()}", *(f"{p} {version(p)}" for p in PACKAGES)]
        items = (nodes.list_item("", nodes.paragraph(text=line)) for line in lines)
        return [nodes.bullet_list("", *items)]


def _skip_bare_fields(*event: Any) -> bool | None:
    """Leave out a named tuple's fields that have only Python's own docstring."""
    _, _, _, member, *_ = event
    return True if str(member.__doc__).startswith("Alias for field") else None


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the directive and the filter."""
    app.add_directive("versions", Versions)
    app.connect("autodoc-skip-member", _skip_bare_fields)
    return {"parallel_read_safe": True}
