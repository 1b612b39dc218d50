"""Media, moment tensors, source histories and geography."""
