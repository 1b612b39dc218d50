"""Figures of results, in one style. Private: call the `plot` method of a result."""
