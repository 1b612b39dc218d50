"""Estimators of the source. Private: import them from `seiscalc`."""
