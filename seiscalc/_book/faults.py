"""What the sliders that turn a fault share. A field of any tensor is a sum of six fields."""

import numpy as np

from seiscalc._book.lookup import Lookup, Slider, Sum
from seiscalc._book.panels import Image, Line, Panel
from seiscalc.core.arrays import Array, stack
from seiscalc.core.tensor import MomentTensor, from_six
from seiscalc.display.beachball import project

# The tensors that have one component of 1 N m.
SIX = MomentTensor(from_six(np.eye(6)))


def components(tensors: MomentTensor, *sliders: Slider) -> Lookup:
    """The weights with which `SIX` add up to these tensors."""
    return Lookup(stack(*tensors.north_east_down().values()), *sliders)


def fault_sliders(strike: float, dip: float, rake: float) -> tuple[list[Slider], Lookup]:
    """Sliders for the three angles, starting at these, and the weights for a moment of 1 N m."""
    sliders = [
        Slider("strike", np.arange(0, 361, 15), strike, "{:g}°"),
        Slider("dip", np.arange(0, 91, 10), dip, "{:g}°"),
        Slider("rake", np.arange(-180, 181, 15), rake, "{:g}°"),
    ]
    angles = np.meshgrid(*(slider.values for slider in sliders), indexing="ij")
    return sliders, components(MomentTensor.from_strike_dip_rake(*angles), *sliders)


def ball(weights: Lookup, title: str, ray: Array) -> Panel:
    """The lower hemisphere, red where P first moves outward, with a triangle on the unit ray."""
    edges = np.linspace(-1, 1, 102)
    east, north = np.meshgrid(*[(edges[1:] + edges[:-1]) / 2] * 2)
    squared = east**2 + north**2
    stretch = np.sqrt(np.where(squared <= 1, 2 - squared, np.nan))
    rays = stack(north * stretch, east * stretch, 1 - squared)
    outward = np.einsum("kij,yxi,yxj->kyx", SIX.ned, rays, rays)
    angle = np.linspace(0, 2 * np.pi, 121)
    x, y = project(ray)[:, None]
    marks = [Line(np.sin(angle), np.cos(angle), width=3), Line(x, y, "s", "station", "triangle")]
    limits = (-1.06, 1.06)
    return Panel(title, limits, limits, marks, Image(Sum(weights, Lookup(outward)), 1, 0.9))
