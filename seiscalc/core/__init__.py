"""Media, moment tensors, frames and source histories. Private: import them from `seiscalc`."""
