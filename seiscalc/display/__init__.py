"""The pieces of any report, figure or output file."""
