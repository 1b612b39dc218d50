"""The one style of every figure."""

from contextlib import AbstractContextManager
from typing import Any

import matplotlib as mpl
from cycler import cycler

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = {
    "exact": "#000000",
    "published": "#D55E00",
    "corrected": "#0072B2",
    "p": "#0072B2",
    "s": "#E69F00",
    "green": "#009E73",
    "pink": "#CC79A7",
    "sky": "#56B4E9",
    "grey": "#7F7F7F",
}

_STYLE: dict[Any, Any] = {
    "figure.figsize": (7.5, 3.4),
    "figure.dpi": 110,
    "figure.facecolor": "white",
    "figure.constrained_layout.use": True,
    "font.size": 9.5,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(
        color=[COLOURS[name] for name in ("p", "published", "green", "s", "pink", "sky", "grey")]
    ),
    "lines.linewidth": 1.5,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "image.cmap": "cividis",
}


def style() -> AbstractContextManager[None]:
    """The style for the figures made in a `with` block."""
    return mpl.rc_context(_STYLE)


def use_style() -> None:
    """The style for every later figure of a notebook."""
    import matplotlib.pyplot as plt

    # The notebook's backend sets its own defaults as it starts, so start it first.
    plt.close(plt.figure())
    mpl.rcParams.update(_STYLE)
    try:
        from matplotlib_inline.backend_inline import set_matplotlib_formats
    except ImportError:
        return
    # The layout is already tight; a second pass would draw every figure twice.
    set_matplotlib_formats("png", bbox_inches=None)
