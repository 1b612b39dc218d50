"""A source from seismograms: `seiscalc records`."""
