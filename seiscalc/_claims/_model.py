"""What a row of the claims table is, and how its verdict is computed."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core._arrays import Array, floats


class Verdict(StrEnum):
    HOLDS = "holds"
    ORDER = "holds to an order of magnitude"
    CORRECTED = "holds with a corrected input or misprint"
    FAILS = "does not hold"


class Tolerance(NamedTuple):
    """The largest misfit allowed to a formula, relative to the reference's largest value."""

    value: float
    reason: str


ROUND_OFF = Tolerance(1e-9, "an identity, so round-off only")
NUMERICAL = Tolerance(1e-4, "an identity, checked by differences or quadrature")
LIMIT = Tolerance(1e-2, "a leading term, checked where the next is below 1%")


class Outcome(NamedTuple):
    ours: str
    tolerance: str
    verdict: Verdict


@dataclass(frozen=True)
class Row:
    """A place in a paper.

    `key` is unique and starts with the paper's short name ("inverse-1.5"). `place` names every
    equation that the row covers, each in brackets ("(1.4), (2.2)"), or a section. `what` is
    Markdown.
    """

    key: str
    place: str
    what: str

    @property
    def paper(self) -> str:
        return next(paper for paper in PAPERS if self.key.startswith(paper.lower()))


PAPERS = ("Inverse", "Elastic", "Vrancea", "Near-field", "Secondary")


@dataclass(frozen=True)
class Definition(Row):
    """A definition, an assumed model or an input: nothing to check."""


@dataclass(frozen=True, kw_only=True)
class Repeat(Row):
    """The same statement as the row whose key is `of`."""

    of: str


@dataclass(frozen=True, kw_only=True)
class Claim(Row):
    """A statement that code can check.

    `cell` is the label of the chapter cell that shows it. `estimate` marks what the paper itself
    offers as an order of magnitude: only that can earn the verdict, within a factor of ten.
    `correction` names the one wrong symbol or input that the corrected check changes. A formula
    that has to be derived anew is no misprint, and does not hold.
    """

    printed: str
    cell: str
    estimate: bool = False
    correction: str = ""

    @cached_property
    def outcome(self) -> Outcome:
        return self._judge()

    def _judge(self) -> Outcome:
        raise NotImplementedError

    def _verdict(self, holds: bool, corrected: bool, ratio: ArrayLike) -> Verdict:
        if holds:
            return Verdict.HOLDS
        if corrected:
            return Verdict.CORRECTED
        ratio = floats(ratio)
        near = bool(np.all((ratio >= 0.1) & (ratio <= 10)))
        return Verdict.ORDER if self.estimate and near else Verdict.FAILS


Comparison = Callable[[], tuple[ArrayLike, ArrayLike] | Array]


@dataclass(frozen=True, kw_only=True)
class Formula(Claim):
    """A printed formula. `compare` returns its values and those of `against`, found without it."""

    against: str
    compare: Comparison
    corrected: Comparison | None = None
    tolerance: Tolerance = ROUND_OFF

    def _judge(self) -> Outcome:
        published, reference = map(floats, self.compare())
        limit = self.tolerance.value
        error = misfit(published, reference)
        size = np.linalg.norm(reference)
        ratio = np.linalg.norm(published) / size if size else np.inf
        if error <= limit:
            ours = f"agrees with {self.against}"
        elif self.estimate:
            ours = f"{_short(float(ratio), 2)} times {self.against}"
        elif published.size == reference.size == 1 and size:
            theirs, true = _short(published.item(), 3), _short(reference.item(), 3)
            ours = f"{theirs}, against {true} from {self.against}"
        else:
            ours = f"misfit {_short(error, 2)} against {self.against}"
        mended = self.corrected is not None and misfit(*self.corrected()) <= limit
        if error > limit and self.corrected is not None:
            ours += f"; {'holds' if mended else 'still fails'} with {self.correction}"
        tolerance = f"{_short(limit, 1)}: {self.tolerance.reason}"
        return Outcome(ours, tolerance, self._verdict(error <= limit, mended, ratio))


@dataclass(frozen=True, kw_only=True)
class Number(Claim):
    """A printed number, or several ("0.60, 0.52, 0.61"), typed with the paper's digits.

    `ours` and `corrected` return the value in `unit`. The tolerance is half a unit of the last
    printed digit, plus `spread`: how far the rounding of the printed inputs moves the value.
    """

    ours: Callable[[], ArrayLike]
    unit: str = ""
    corrected: Callable[[], ArrayLike] | None = None
    spread: Callable[[], ArrayLike] | None = None

    def _judge(self) -> Outcome:
        digits = [Decimal(word) for word in re.split(r"[,;]", self.printed)]
        printed = floats([float(number) for number in digits])
        limit = floats([0.5 * 10.0 ** int(number.as_tuple().exponent) for number in digits])
        reason = "half the last printed digit"
        if self.spread is not None:
            limit = limit + np.ravel(floats(self.spread()))
            reason += ", plus the rounding of the printed inputs"

        def within(value: Array) -> bool:
            return bool(np.all(np.abs(value - printed) <= limit * (1 + 1e-9)))

        value = np.ravel(floats(self.ours()))
        ours, mended = self.format(value), False
        if not within(value) and self.corrected is not None:
            other = np.ravel(floats(self.corrected()))
            ours, mended = f"{ours}; {self.format(other)} with {self.correction}", within(other)
        tolerance = f"±{_short(limit.max(), 2)}: {reason}"
        with np.errstate(divide="ignore", invalid="ignore"):
            return Outcome(ours, tolerance, self._verdict(within(value), mended, value / printed))

    def format(self, values: ArrayLike) -> str:
        """Values in the printed numbers' layout, with one more digit than a lone number has."""
        words = re.split(r"([,;] )", self.printed)
        extra = len(words) == 1
        for index, value in enumerate(np.ravel(floats(values))):
            mantissa, _, exponent = words[2 * index].partition("e")
            places = len(mantissa.partition(".")[2]) + extra
            if exponent:
                words[2 * index] = _exponent(f"{value:.{places}e}")
            else:
                words[2 * index] = f"{value:z.{places}f}"
        return "".join(words)


def misfit(values: ArrayLike, reference: ArrayLike) -> float:
    """The largest difference, over the reference's largest value (or over 1 if that is zero)."""
    values, reference = floats(values), floats(reference)
    return float(np.abs(values - reference).max() / (np.abs(reference).max() or 1.0))


def _short(value: float, digits: int) -> str:
    return _exponent(f"{float(f'{value:.{digits}g}'):g}")


def _exponent(text: str) -> str:
    return re.sub(r"e\+?(-?)0*(\d)", r"e\1\2", text)
