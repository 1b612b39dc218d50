"""Waveforms, the event, the stations and picks, from files or ObsPy objects."""
