import pytest


@pytest.fixture(scope="session")
def browser(root):
    """A page of Chromium, and the address of the built book."""
    from chromium import browse

    site = root / "_build" / "html"
    assert site.is_dir(), "run `make book` first"
    with browse(site) as opened:
        yield opened
