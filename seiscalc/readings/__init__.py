"""A source from one station's P and S amplitudes: `seiscalc invert`."""
