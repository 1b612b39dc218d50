import pytest

from seiscalc._claims import (
    secondary_primary,
    secondary_sources,
    secondary_surface,
    secondary_tail,
)
from seiscalc._claims._model import Claim, Verdict

PARTS = (secondary_primary, secondary_sources, secondary_surface, secondary_tail)
ROWS = [row for part in PARTS for row in part.ROWS]
CLAIMS = {row.key: row for row in ROWS if isinstance(row, Claim)}

NOT_PLAIN = {
    "secondary-4-size": Verdict.ORDER,  # the cube root of 8e13 cm³ is 0.43 km
    "secondary-17-between": Verdict.FAILS,  # Stokes's solution has a term there
    "secondary-22": Verdict.FAILS,  # the derivatives of a function that is zero
    "secondary-23": Verdict.FAILS,  # x delta'' is -2 delta', not zero
    "secondary-25-speed": Verdict.CORRECTED,
    "secondary-25": Verdict.FAILS,  # twice the far field
    "secondary-25-swing": Verdict.ORDER,  # leaves out 4 pi and the pulse's shape
    "secondary-32-work": Verdict.ORDER,  # likewise
    "secondary-34-energy": Verdict.FAILS,  # leaves out the radiation pattern
    "secondary-43-delay": Verdict.FAILS,  # R/c is the primary wave's own time
    "secondary-47": Verdict.FAILS,  # the receiver is put at the focus
    "secondary-53": Verdict.FAILS,  # A and B tend to 4 and 8
    "secondary-54": Verdict.FAILS,  # so 12, 2 and 80
    "secondary-54-surface": Verdict.FAILS,  # the vertical tail falls as 1/t³
    "secondary-55": Verdict.FAILS,  # A and B vanish as r⁴
    "secondary-55-size": Verdict.FAILS,  # leaves out 3/(32 pi)
    "secondary-60": Verdict.CORRECTED,
    "secondary-65-extrema": Verdict.FAILS,  # -4 times those of 2ct x (a - |x|)
    "secondary-66": Verdict.ORDER,  # 6/pi times the exact wave
    "secondary-67-conversion": Verdict.FAILS,  # reflection does not depend on frequency
    "secondary-seismogram": Verdict.FAILS,  # the surface is not left free
    "near-field-3-wall": Verdict.FAILS,  # the horizontal tail falls as 1/t⁵
    "near-field-3-delay": Verdict.FAILS,  # (h + r - R)/c tends to h/c
}


@pytest.mark.parametrize("key", sorted(CLAIMS.keys() | NOT_PLAIN.keys()))
def test_verdict(key):
    assert CLAIMS[key].outcome.verdict == NOT_PLAIN.get(key, Verdict.HOLDS)
