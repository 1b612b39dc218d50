"""What a row of the claims table is, and how its verdict is computed.

The scorecard's page states the rules that this module applies.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats, norm

Values = tuple[Array, Array]  # what a paper gives, and what it is compared with
PAPERS = ("Inverse", "Elastic", "Vrancea", "Near-field", "Secondary")


class Verdict(StrEnum):
    HOLDS = "holds"
    ORDER = "holds to an order of magnitude"
    CORRECTED = "holds with a corrected input or misprint"
    INHERITED = "follows correctly from an earlier error"
    FAILS = "does not hold"
    UNCHECKED = "cannot be checked from our text"

    @property
    def adverse(self) -> bool:
        """Does a row with this verdict need a cause?"""
        return self in (Verdict.CORRECTED, Verdict.INHERITED, Verdict.FAILS)


class Tolerance(NamedTuple):
    """The largest misfit allowed to a formula, relative to the reference's largest value."""

    value: float
    reason: str


ROUND_OFF = Tolerance(1e-9, "round-off")
NUMERICAL = Tolerance(1e-4, "differences or quadrature")
LIMIT = Tolerance(1e-2, "a leading term")


class Trial(NamedTuple):
    """What one check found. `near` is within a factor of ten."""

    found: str
    within: bool
    near: bool = False


class Outcome(NamedTuple):
    """The verdict, the finding that decided it, and the finding of every reading tried."""

    verdict: Verdict
    ours: str
    tried: dict[str, str]


@dataclass(frozen=True)
class Row:
    """A place in a paper.

    `key` is unique, starts with the paper's short name ("inverse-1.5") and is the row's address on
    the scorecard, so it never changes. `place` names every equation that the row covers, each in
    brackets ("(1.4), (2.2)"), or a section. `what` and `note` are Markdown. `query` is what an
    author might look up in the original, where the row has no adverse verdict.
    """

    key: str
    place: str
    what: str
    note: str = field(default="", kw_only=True)
    query: str = field(default="", kw_only=True)

    @property
    def paper(self) -> str:
        return next(paper for paper in PAPERS if self.key.startswith(paper.lower()))


@dataclass(frozen=True)
class Definition(Row):
    """A definition, an assumed model or an input: nothing to check."""


@dataclass(frozen=True, kw_only=True)
class Repeat(Row):
    """The same statement as the row whose key is `of`."""

    of: str


@dataclass(frozen=True, kw_only=True)
class Claim(Row):
    """A statement that gets a verdict. Each subclass says what its checks return.

    `cell` is the label of the chapter cell that shows it. `estimate` marks what the paper itself
    offers as an estimate. `reading` names the reading of the row's own check, and `readings` holds
    the checks of the others that the text allows. If none holds, `corrected` is tried with the one
    symbol or input that `correction` names, and `granted` with the earlier equation that `premise`
    names. `causes` are keys of `CAUSES`, the first in the argument first.
    """

    printed: str
    cell: str
    estimate: bool = False
    reading: str = "as printed"
    readings: Mapping[str, Callable[[], Any]] = field(default_factory=dict)
    correction: str = ""
    corrected: Callable[[], Any] | None = None
    premise: str = ""
    granted: Callable[[], Any] | None = None
    causes: tuple[str, ...] = ()

    @property
    def limit(self) -> str:
        """The tolerance, in words."""
        return ""

    @cached_property
    def outcome(self) -> Outcome:
        trials = {self.reading: self._try(self._check())}
        trials |= {name: self._try(check) for name, check in self.readings.items()}
        passed = [(Verdict.HOLDS, name) for name, trial in trials.items() if trial.within]
        if self.estimate:
            passed += [(Verdict.ORDER, name) for name, trial in trials.items() if trial.near]
        for verdict, name, check in (
            (Verdict.CORRECTED, f"with {self.correction}", self.corrected),
            (Verdict.INHERITED, f"given {self.premise}", self.granted),
        ):
            if check is not None and not passed:
                trials[name] = self._try(check, step=verdict is Verdict.INHERITED)
                passed += [(verdict, name)] * trials[name].within
        verdict, decisive = passed[0] if passed else (Verdict.FAILS, self.reading)
        shown = self.reading if verdict.adverse else decisive
        return Outcome(verdict, trials[shown].found, {n: t.found for n, t in trials.items()})

    def _check(self) -> Callable[[], Any]:
        raise NotImplementedError

    def _try(self, check: Callable[[], Any], step: bool = False) -> Trial:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Formula(Claim):
    """A printed formula. A check returns its values and those of `against`, found without it.

    An estimate is judged value by value, or with `vector` by the lengths along the last axis.
    """

    against: str
    compare: Callable[[], tuple[ArrayLike, ArrayLike] | Array]
    tolerance: Tolerance = ROUND_OFF
    vector: bool = False

    @property
    def limit(self) -> str:
        if self.estimate:
            return "a factor of ten"
        return f"{_short(self.tolerance.value, 1)} ({self.tolerance.reason})"

    def _check(self) -> Callable[[], Any]:
        return self.compare

    def _try(self, check: Callable[[], Any], step: bool = False) -> Trial:
        published, reference = np.broadcast_arrays(*map(floats, check()))
        error, against = misfit(published, reference), "it" if step else self.against
        if error <= self.tolerance.value:
            return Trial("follows" if step else f"agrees with {against}", True, True)
        if self.estimate:
            size = norm if self.vector else np.abs
            ratios = _ratios(size(published), size(reference))
            ends = dict.fromkeys(_short(end, 2) for end in (ratios.min(), ratios.max()))
            return Trial(f"{' to '.join(ends)} times {against}", False, _near(ratios))
        if published.size == 1 and reference.any():
            theirs, true = _short(published.item(), 3), _short(reference.item(), 3)
            return Trial(f"{theirs}, against {true} from {against}", False)
        return Trial(f"misfit {_short(error, 2)} against {against}", False)


@dataclass(frozen=True, kw_only=True)
class Number(Claim):
    """A printed number, or several ("0.60, 0.52, 0.61"), typed with the paper's digits.

    A check returns the value in `unit`. The tolerance is half a unit of the last printed digit,
    plus `spread`: how far the rounding of the printed inputs moves the value.
    """

    ours: Callable[[], ArrayLike]
    unit: str = ""
    spread: Callable[[], ArrayLike] | None = None

    @property
    def limit(self) -> str:
        return "a factor of ten" if self.estimate else f"±{_short(self._limits().max(), 2)}"

    def _digits(self) -> list[Decimal]:
        return [Decimal(word) for word in re.split(r"[,;]", self.printed)]

    def _limits(self) -> Array:
        half = floats([0.5 * 10.0 ** int(one.as_tuple().exponent) for one in self._digits()])
        return half if self.spread is None else half + np.ravel(floats(self.spread()))

    def _check(self) -> Callable[[], Any]:
        return self.ours

    def _try(self, check: Callable[[], Any], step: bool = False) -> Trial:
        value, printed = np.ravel(floats(check())), floats([float(one) for one in self._digits()])
        within = bool(np.all(np.abs(value - printed) <= self._limits() * (1 + 1e-9)))
        found = f"{self.format(value)} {self.unit}".strip()
        return Trial(found, within, _near(_ratios(np.abs(printed), np.abs(value))))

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


@dataclass(frozen=True, kw_only=True)
class Statement(Claim):
    """A statement in words. A check returns what it found, and whether that meets `criterion`."""

    criterion: str
    test: Callable[[], tuple[str, Any]]

    @property
    def limit(self) -> str:
        return self.criterion

    def _check(self) -> Callable[[], Any]:
        return self.test

    def _try(self, check: Callable[[], Any], step: bool = False) -> Trial:
        found, met = check()
        return Trial(found, bool(met))


@dataclass(frozen=True, kw_only=True)
class Unchecked(Claim):
    """A statement that rests on something, which `lacking` names, that our text does not hold."""

    lacking: str

    @cached_property
    def outcome(self) -> Outcome:
        return Outcome(Verdict.UNCHECKED, f"We do not have {self.lacking}", {})


def misfit(values: ArrayLike, reference: ArrayLike) -> float:
    """The largest difference, over the reference's largest value (or over 1 if that is zero)."""
    values, reference = floats(values), floats(reference)
    return float(np.abs(values - reference).max() / (np.abs(reference).max() or 1.0))


def _ratios(sizes: Array, references: Array) -> Array:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.atleast_1d(sizes / references)


def _near(ratios: Array) -> bool:
    return bool(np.all((ratios >= 0.1) & (ratios <= 10)))


def _short(value: float, digits: int) -> str:
    return _exponent(f"{float(f'{value:.{digits}g}'):g}")


def _exponent(text: str) -> str:
    return re.sub(r"e\+?(-?)0*(\d)", r"e\1\2", text)
