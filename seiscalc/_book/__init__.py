"""What the book's chapters share: prose with numbers, verdicts, figures, sliders and data.

Private: it changes with the chapters.
"""

from seiscalc._book.judging import verdicts
from seiscalc._book.lookup import Lookup, Slider, Sum
from seiscalc._book.panels import Image, Line, Panel
from seiscalc._book.sliders import explore
from seiscalc._book.text import bound, bullets, say, table
from seiscalc._claims.calculus import derivative, elastic_force, gradient, sphere
from seiscalc.data.files import DATA, catalogue, columns, reference_seismograms
from seiscalc.display.beachball import beachball, mark_rays, nodal_lines
from seiscalc.display.style import COLOURS, use_style

__all__ = [
    "COLOURS",
    "DATA",
    "Image",
    "Line",
    "Lookup",
    "Panel",
    "Slider",
    "Sum",
    "beachball",
    "bound",
    "bullets",
    "catalogue",
    "columns",
    "derivative",
    "elastic_force",
    "explore",
    "gradient",
    "mark_rays",
    "nodal_lines",
    "reference_seismograms",
    "say",
    "sphere",
    "table",
    "use_style",
    "verdicts",
]
