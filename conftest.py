"""What nbval leaves out of its comparison, besides pictures."""

import pytest


def pytest_collectstart(collector: pytest.Collector) -> None:
    """A figure's sliders are not stored. nbval checks their text, and Chromium moves them."""
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("application/javascript",)
