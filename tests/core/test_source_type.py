"""The lune and the shares of tensors whose answers follow from their definitions."""

import numpy as np
import pytest

import seiscalc as sc
from seiscalc.core.source_type import lune, shares


@pytest.mark.parametrize(
    ("eigenvalues", "place", "parts"),
    [
        ((1, 0, -1), (0, 0), (1, 0, 0)),
        ((1, 1, 1), (0, 90), (0, 0, 1)),
        ((-1, -1, -1), (0, -90), (0, 0, -1)),
        ((2, -1, -1), (-30, 0), (0, 1, 0)),
        ((1, 1, -2), (30, 0), (0, -1, 0)),
        ((3, 1, 1), (-30, np.degrees(np.arcsin(5 / np.sqrt(33)))), (0, 4 / 9, 5 / 9)),
    ],
)
def test_the_named_sources(eigenvalues, place, parts):
    tensor = sc.MomentTensor(np.diag(eigenvalues) * 1e15)
    np.testing.assert_allclose(lune(tensor), place, atol=1e-5)
    np.testing.assert_allclose(list(shares(tensor).values()), parts, atol=1e-12)
