"""Typesetting for the book's chapters: tables, numbers in prose and the figure style.

Private: it changes with the chapters.
"""

from seiscalc._book.text import bound, glue, table, verdicts
from seiscalc.plots._style import COLOURS, use_style

__all__ = ["COLOURS", "bound", "glue", "table", "use_style", "verdicts"]
