"""The formulas of the five papers, as published.

Functions here take the papers' tensor, which is minus the usual one, as a plain array, and keep
the papers' axes: south, east, up. Units are SI. `seiscalc.papers.conventions` converts. Where a
printed formula does not hold, a function whose name ends in `_corrected` stands beside it.
"""
