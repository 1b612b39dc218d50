"""Write the shipped coasts and borders: `python tools/outlines.py countries-10m.json`.

The input is Natural Earth's countries as TopoJSON, from the npm package `world-atlas` 2.0.2.
"""

import json
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

TARGET = Path(__file__).resolve().parents[1] / "seiscalc" / "data" / "outlines.npz"


def arcs_of(nested: Any) -> Iterator[int]:
    """The arcs of a polygon or of several. TopoJSON writes one that runs backwards as ~index."""
    if isinstance(nested, int):
        yield max(nested, ~nested)
    else:
        for part in nested:
            yield from arcs_of(part)


if __name__ == "__main__":
    world = json.loads(Path(sys.argv[1]).read_bytes())
    countries = world["objects"]["countries"]["geometries"]
    uses = Counter(arc for country in countries for arc in arcs_of(country["arcs"]))
    np.savez_compressed(
        TARGET,
        # Steps of (longitude, latitude); the first of each line is from the grid's corner.
        steps=np.concatenate(world["arcs"]).astype(np.int32).T.copy(),
        lengths=np.array([len(arc) for arc in world["arcs"]], np.int32),
        border=np.array([uses[index] > 1 for index in range(len(world["arcs"]))]),
        **world["transform"],
    )
