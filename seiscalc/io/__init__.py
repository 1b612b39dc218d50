"""Files in and results out. Private: import the readers from `seiscalc`."""
