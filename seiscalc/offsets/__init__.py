"""A source from static offsets: `seiscalc static`."""
