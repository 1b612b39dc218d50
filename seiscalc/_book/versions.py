"""The book's Sphinx extension: the `versions` directive, which records what built the book.

A notebook cannot print them, because nbval would then fail under any other versions.
"""

import platform
from importlib.metadata import version

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

PACKAGES = ("seiscalc", "numpy", "scipy", "matplotlib", "obspy", "sympy", "jupyter-book", "myst-nb")


class Versions(SphinxDirective):
    """A list of Python's and the main packages' versions."""

    def run(self) -> list[nodes.Node]:
        lines = [f"Python {platform.python_version()}", *(f"{p} {version(p)}" for p in PACKAGES)]
        items = (nodes.list_item("", nodes.paragraph(text=line)) for line in lines)
        return [nodes.bullet_list("", *items)]


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the directive."""
    app.add_directive("versions", Versions)
    return {"parallel_read_safe": True}
