"""Downloading an event's records. Nothing else in the package uses the network."""
