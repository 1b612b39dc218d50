"""A figure with sliders that works in a static page, and its still picture."""

import json
import os
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt

from seiscalc._book.lookup import Slider, Value, varying
from seiscalc._book.panels import Panel
from seiscalc.display.style import COLOURS

# The book's build sets this variable, and then loads Bokeh once for all pages.
ON_SITE = "SEISCALC_BUILDING_SITE"


def library() -> Path:
    """Bokeh's script."""
    from bokeh.util.paths import static_path

    return static_path() / "js" / "bokeh.min.js"


def explore(
    sliders: Sequence[Slider], panels: Sequence[Panel], readouts: Mapping[str, tuple[Value, int]]
) -> None:
    """Show the figure. `readouts` maps a label to a number and its count of decimals."""
    from IPython.display import display

    widths = [1 if panel.square else 1.35 for panel in panels]
    figure, axes = plt.subplots(1, len(panels), width_ratios=widths, squeeze=False)
    for panel, ax in zip(panels, axes[0], strict=True):
        panel.draw(ax)
    setting = ";  ".join(f"{slider.label}: {slider.texts[slider.start]}" for slider in sliders)
    figure.suptitle(setting, size=9, color=COLOURS["grey"])
    plt.show()

    values = (
        f"{label}: {varying(value).at_start():z.{places}f}"
        for label, (value, places) in readouts.items()
    )
    bundle = {
        "text/plain": "\n".join([*values, "Run this cell, with Bokeh installed, for sliders."])
    }
    if find_spec("bokeh"):
        bundle["application/javascript"] = _script(_describe(sliders, panels, readouts))
    display(bundle, raw=True)


def _describe(
    sliders: Sequence[Slider], panels: Sequence[Panel], readouts: Mapping[str, tuple[Value, int]]
) -> dict[str, Any]:
    from bokeh.embed import json_item

    index = {slider: k for k, slider in enumerate(sliders)}

    def layers(panel: Panel) -> list[dict[str, Any]]:
        images = [panel.image] if panel.image else []
        return [{"image": varying(one.values).encode(index, picture=True)} for one in images] + [
            {"x": varying(line.x).encode(index), "y": varying(line.y).encode(index)}
            for line in panel.lines
        ]

    return {
        "sliders": [vars(slider) | {"values": slider.values.tolist()} for slider in sliders],
        "panels": [
            {
                "title": panel.title,
                "square": panel.square,
                "plot": json_item(panel.plot()),
                "layers": layers(panel),
                "legend": [[x.label, COLOURS[x.colour], x.style] for x in panel.lines if x.label],
            }
            for panel in panels
        ],
        "readouts": [
            {"label": label, "places": places, "value": varying(value).encode(index)}
            for label, (value, places) in readouts.items()
        ],
    }


def _script(figure: dict[str, Any]) -> str:
    here = Path(__file__).parent
    style = json.dumps((here / "sliders.css").read_text("utf-8"))
    # JupyterLab calls a script's place `element`.
    host = 'typeof element === "undefined" ? document.currentScript.parentElement : element'
    script = f"({(here / 'sliders.js').read_text('utf-8')})({host}, {json.dumps(figure)}, {style});"
    if os.environ.get(ON_SITE):
        return script
    bokeh = library().read_text("utf-8")
    return f"if (!window.Bokeh) (function () {{{bokeh}\n}}).call(window);\n{script}"
