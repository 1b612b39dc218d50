"""The `waveform` estimator: seismograms of layered crusts, fitted to the records.

`bands` cuts the records into windows. `trials` lists the crusts and depths, `library` computes
their seismograms, and `comparison` sets those beside a window. `fit` weighs the windows and
`search` the tensors; `summary` finds the source, and `suspects` the faulty stations. `estimate`
runs all these, and `details` serves the reports.
"""
