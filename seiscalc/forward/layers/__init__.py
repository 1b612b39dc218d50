"""Seismograms on the surface of flat layers, as sums over frequency and wavenumber.

`kernels` solves one plane wave, `wavenumbers` and `frequencies` choose which to solve, `hankel`
adds them up for each distance, and `seismograms` checks the sum against a finer one. Inside this
package the units are km, s and g/cm³, which keep all numbers in the range of single precision.
"""
