"""The book's Sphinx extension.

The notebooks hold plain Markdown and HTML only, so that they read as well in JupyterLab as on the
site. This turns their few conventions into the site's captions, folds and links.
"""

import json
import os
import platform
import posixpath
import re
import shutil
from importlib.metadata import version
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from seiscalc._book import sliders
from seiscalc._book.scorecard import as_csv

PACKAGES = ("seiscalc", "numpy", "scipy", "matplotlib", "obspy", "sympy", "jupyter-book", "myst-nb")
# Pages whose anchors stand in HTML, where Sphinx does not look for them.
_HTML_ANCHORS = ("book/scorecard", "book/references")
_CLOSE = "</details>"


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


def _join_cells(app: Sphinx, document: str, source: list[str]) -> None:
    """Give a caption to the figure before it, and put a solution's code into the fold before it."""
    if Path(app.env.doc2path(document)).suffix != ".ipynb":
        return
    notebook = json.loads(source[0])
    cells: list[dict[str, Any]] = []
    for cell in notebook["cells"]:
        tags, text = cell["metadata"].get("tags", []), "".join(cell["source"])
        if "caption" in tags:
            caption = text.removeprefix("**Figure.**").strip()
            cells[-1]["metadata"]["mystnb"]["figure"] = {"caption": caption}
        elif "solution" in tags:
            fold = cells[-1]
            fold["source"] = "".join(fold["source"]).removesuffix(_CLOSE)
            cells += [cell, fold | {"id": f"{fold['id']}-end", "source": _CLOSE}]
        else:
            cells.append(cell)
    source[0] = json.dumps(notebook | {"cells": cells})


def _link_pages(app: Sphinx, tree: nodes.document) -> None:
    """Point links to notebooks, and to anchors in HTML, at the built pages."""
    for raw in list(tree.findall(nodes.raw)):
        text = re.sub(r'(href="[\w-]+)\.ipynb\b', r"\1.html", raw.astext())
        raw.children = [nodes.Text(text)]
    for link in list(tree.findall(addnodes.pending_xref)):
        if link["reftarget"] in _HTML_ANCHORS and link.get("reftargetid"):
            address = f"{posixpath.basename(link['reftarget'])}.html#{link['reftargetid']}"
            link.replace_self(
                nodes.reference("", "", *link.children, refuri=address, internal=True)
            )


def _one_figure_a_cell(app: Sphinx, tree: nodes.document) -> None:
    """MyST-NB captions each output of a cell. Sliders need no caption beside their picture's."""
    for figure in list(tree.findall(nodes.figure)):
        before = figure.parent.children[: figure.parent.index(figure)]
        if figure.parent.get("nb_element") and any(isinstance(one, nodes.figure) for one in before):
            kept = [child for child in figure.children if not isinstance(child, nodes.caption)]
            figure.parent.replace(figure, kept)


def _load_bokeh(app: Sphinx, *page: Any) -> None:
    """Only the pages that have sliders load the library."""
    _, _, context, _ = page
    if "Bokeh.embed" in context.get("body", ""):
        app.add_js_file(sliders.library().name)


def _write_files(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        shutil.copy(sliders.library(), Path(app.outdir, "_static"))
        Path(app.outdir, "book", "scorecard.csv").write_bytes(as_csv().encode())


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the directive and the hooks."""
    os.environ[sliders.ON_SITE] = "1"
    app.add_directive("versions", Versions)
    app.connect("autodoc-skip-member", _skip_bare_fields)
    app.connect("source-read", _join_cells)
    app.connect("doctree-read", _link_pages)
    app.connect("doctree-read", _one_figure_a_cell)
    app.connect("html-page-context", _load_bokeh)
    app.connect("build-finished", _write_files)
    return {"parallel_read_safe": True}
