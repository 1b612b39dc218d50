"""A panel of a figure with sliders, drawn by Matplotlib as a still and by Bokeh for a browser."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes

from seiscalc._book.lookup import Value, varying
from seiscalc.display.style import COLOURS

_DIVERGING = "RdBu_r"
# Matplotlib's line styles and markers, by Bokeh's names for them.
_STYLES = {"solid": "-", "dashed": "--", "dotted": ":", "circle": "o", "triangle": "^"}


@dataclass(frozen=True)
class Line:
    """A curve, or markers: `style` is solid, dashed, dotted, circle or triangle."""

    x: Value
    y: Value
    colour: str = "exact"
    label: str = ""
    style: str = "solid"
    width: float = 1.8

    @property
    def marked(self) -> bool:
        return self.style in ("circle", "triangle")


@dataclass(frozen=True)
class Image:
    """Values (rows upward) over the square within `reach` of the origin; red at `limit`."""

    values: Value
    reach: float
    limit: float


@dataclass(frozen=True)
class Panel:
    """Axes with fixed limits. Without labels they have no frame; an image makes them square."""

    title: str
    xlim: tuple[float, float]
    ylim: tuple[float, float]
    lines: Sequence[Line] = ()
    image: Image | None = None
    xlabel: str = ""
    ylabel: str = ""

    @property
    def square(self) -> bool:
        return self.image is not None or not self.xlabel

    def draw(self, ax: Axes) -> None:
        """The panel for the sliders' first positions."""
        if image := self.image:
            ax.imshow(
                varying(image.values).at_start(),
                origin="lower",
                extent=(-image.reach, image.reach, -image.reach, image.reach),
                cmap=_DIVERGING,
                vmin=-image.limit,
                vmax=image.limit,
            )
        for line in self.lines:
            x, y = (varying(value).at_start().ravel() for value in (line.x, line.y))
            look = {"mec": "black", "ms": 8} if line.marked else {"lw": 0.8 * line.width}
            ax.plot(x, y, _STYLES[line.style], color=COLOURS[line.colour], label=line.label, **look)
        ax.set(title=self.title, xlim=self.xlim, ylim=self.ylim)
        ax.set(xlabel=self.xlabel, ylabel=self.ylabel, aspect="equal" if self.square else "auto")
        if not self.xlabel:
            ax.set_axis_off()
        elif any(line.label for line in self.lines):
            ax.legend(fontsize=8)

    def plot(self) -> Any:
        """A Bokeh figure with a renderer for the image, if any, and then one for each line."""
        from bokeh.models import LinearColorMapper
        from bokeh.plotting import figure

        plot = figure(x_range=self.xlim, y_range=self.ylim, tools="", toolbar_location=None)
        plot.update(sizing_mode="stretch_both", outline_line_color=None, min_border=6)
        plot.xaxis.axis_label, plot.yaxis.axis_label = self.xlabel, self.ylabel
        plot.axis.visible, plot.axis.axis_label_text_font_style = bool(self.xlabel), "normal"
        plot.axis.minor_tick_line_color = None
        plot.grid.visible = False
        if image := self.image:
            colours = mpl.colormaps[_DIVERGING](np.linspace(0, 1, 255))
            palette = [mpl.colors.to_hex(colour) for colour in colours]
            plot.image(
                image=[np.zeros(varying(image.values).at_start().shape, np.float32)],
                x=-image.reach,
                y=-image.reach,
                dw=2 * image.reach,
                dh=2 * image.reach,
                color_mapper=LinearColorMapper(
                    palette=palette, low=-image.limit, high=image.limit, nan_color="white"
                ),
            )
        for line in self.lines:
            empty, colour = np.zeros(varying(line.x).at_start().size), COLOURS[line.colour]
            if line.marked:
                plot.scatter(
                    empty, empty, marker=line.style, size=12, color=colour, line_color="black"
                )
            else:
                plot.line(empty, empty, line_dash=line.style, line_width=line.width, color=colour)
        return plot
