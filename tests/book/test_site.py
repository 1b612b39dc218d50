"""The built book in Chromium, with no network."""

from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

pytestmark = pytest.mark.site
ROOT = Path(__file__).parents[2]
SITE = ROOT / "_build" / "html"
PAGES = sorted(path.stem for path in (ROOT / "book").iterdir() if path.suffix in (".md", ".ipynb"))

# What a reader sees of the prose, without code and typeset mathematics.
PROSE = """() => {
    const article = document.querySelector("article").cloneNode(true);
    const others = "pre, code, mjx-container, script, table.tex2jax_ignore";
    article.querySelectorAll(others).forEach(e => e.remove());
    return article.textContent;
}"""


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_whole(browser, name):
    from chromium import open_typeset

    page, address = browser
    failed = []
    listeners = {
        "requestfailed": lambda request: failed.append(request.url),
        "response": lambda response: response.status >= 400 and failed.append(response.url),
    }
    for event, listener in listeners.items():
        page.on(event, listener)
    page.set_viewport_size({"width": 360, "height": 740})
    open_typeset(page, f"{address}/book/{name}.html")
    for event, listener in listeners.items():
        page.remove_listener(event, listener)

    def each(selector, expression):
        return page.eval_on_selector_all(selector, f"all => all.map(e => {expression})")

    assert not failed
    assert not each("article .math:not(:has(mjx-container)), mjx-merror", "e.textContent")
    prose = page.evaluate(PROSE)
    assert not [mark for mark in ("$", "\\(", "{glue", "{cite", "`") if mark in prose]
    assert all(each("article img", "e.naturalWidth > 0 && e.alt.length > 20"))

    source = next((ROOT / "book").glob(f"{name}.*")).read_text("utf-8")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    # A box that scrolls may hold something wider; nothing else may cross the screen's edge.
    assert not page.evaluate("""() => [...document.querySelectorAll("article *")].filter(e => {
        if (e.getBoundingClientRect().right <= 361 || e.closest("mjx-assistive-mml")) return false;
        for (let up = e.parentElement; up.tagName != "ARTICLE"; up = up.parentElement)
            if (["auto", "scroll"].includes(getComputedStyle(up).overflowX)) return false;
        return true;
    }).map(e => e.textContent.slice(0, 60))""")

    for link in {link for link in each("a[href]", "e.href") if link.startswith(address)}:
        parts = urlsplit(link)
        target = SITE / unquote(parts.path[1:])
        assert target.is_file(), link
        assert not parts.fragment or f'id="{unquote(parts.fragment)}"' in target.read_text(
            "utf-8"
        ), link
    if source.startswith("{"):
        assert any(link.endswith(f"{name}.ipynb") for link in each("a[href]", "e.href"))


def test_search_finds_kostrov(browser):
    page, address = browser
    page.goto(f"{address}/search.html?q=Kostrov")
    assert page.wait_for_selector("ul.search a[href*='02-energy']")


def test_released_addresses_and_their_anchors_still_exist():
    for line in (ROOT / "tests" / "released" / "addresses.txt").read_text("utf-8").splitlines():
        name, *anchors = line.split()
        text = (SITE / "book" / name).read_text("utf-8")
        assert not [anchor for anchor in anchors if f'id="{anchor}"' not in text], name
