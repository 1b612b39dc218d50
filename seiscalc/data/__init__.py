"""Shipped examples and reference values. Private. Each folder's SOURCE.md gives its credit."""
