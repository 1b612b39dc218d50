"""Shipped examples and reference values. Private. SOURCE.md gives their credits."""
