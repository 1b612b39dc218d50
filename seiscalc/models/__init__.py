"""Layered models from files: tables, TauP's formats, and those that ship."""
