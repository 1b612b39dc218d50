"""Exact algebra on the fields of a half-space, fast enough for a chapter.

The fields are polynomials in x, y, z, 1/R and 1/(R - z), with R² = x² + y² + z². SymPy's general
simplification is slow to see that one is zero; its polynomial rings are quick.
"""

from typing import Any

import sympy as sp

x, y, z, R, sigma = sp.symbols("x y z R sigma")
_INVERSES = {R: sp.Symbol("1/R"), R - z: sp.Symbol("1/(R-z)")}


def d(field: Any, variable: Any) -> Any:
    """The partial derivative of a field in which R stands for the distance from the origin."""
    return field.diff(variable) + field.diff(R) * variable / R


def vanishes(field: Any, *, on_surface: bool = False) -> bool:
    """Is the field zero everywhere, or on z = 0, for all values of its other symbols?"""
    powers = [power for power in field.atoms(sp.Pow) if power.exp < 0]
    field = field.xreplace({power: _INVERSES[power.base] ** -power.exp for power in powers})
    named = [*_INVERSES.values(), R, x, y, z]
    ring, *_ = sp.ring([*named, *sorted(field.free_symbols - set(named), key=str)], sp.QQ)
    polynomial, constraint = ring(field), ring(R**2 - x**2 - y**2 - z**2)
    for index, (base, inverse) in enumerate(_INVERSES.items()):
        # Multiply through by the highest power of this denominator, by Horner's rule.
        cleared = ring(0)
        for power in range(max((exponents[index] for exponents in polynomial), default=0) + 1):
            terms = {key: value for key, value in polynomial.items() if key[index] == power}
            cleared = cleared * ring(base) + ring(terms).subs(ring(inverse), 1)
        polynomial = cleared
    if on_surface:
        polynomial, constraint = polynomial.subs(ring(z), 0), constraint.subs(ring(z), 0)
    return not polynomial.rem(constraint)
