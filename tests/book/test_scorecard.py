"""The scorecard's filters and links, in Chromium."""

import csv
import io

import pytest

from seiscalc._claims import rows

pytestmark = pytest.mark.site


@pytest.fixture(params=[1280, 360])
def page(browser, request):
    from chromium import open_typeset

    page, address = browser
    page.set_viewport_size({"width": request.param, "height": 740})
    open_typeset(page, f"{address}/book/scorecard.html")
    return page


def shown(page):
    return page.eval_on_selector_all("#rows > :visible", "all => all.map(e => e.id)")


def test_filters_search_and_links(page):
    assert set(shown(page)) == set(rows())
    width = page.viewport_size["width"]
    edges = page.eval_on_selector_all(
        "#rows .verdict", "all => all.map(e => e.getBoundingClientRect().right)"
    )
    assert max(edges) <= width

    page.get_by_label("Equation or word").fill("(5.1)")
    assert shown(page) == ["inverse-5.1"]
    page.get_by_label("Equation or word").fill("17")
    assert {"elastic-17", "near-field-17", "secondary-17-between"} < set(shown(page))
    page.select_option("[name=paper]", "Secondary")
    page.select_option("[name=verdict]", "holds")
    assert shown(page) == ["secondary-17"]

    page.evaluate("location.hash = 'inverse-4.7'")
    page.wait_for_selector("[id='inverse-4.7'] details[open]")
    assert len(shown(page)) == len(rows())


def test_every_row_shows_without_scripts_and_the_csv_has_them_all(browser):
    page, address = browser
    plain = page.context.browser.new_page(java_script_enabled=False)
    plain.goto(f"{address}/book/scorecard.html")
    assert plain.locator("#rows > :visible").count() == len(rows())
    with plain.expect_download() as download:
        plain.click("a[href='scorecard.csv']")
    table = csv.DictReader(io.StringIO(download.value.path().read_text("utf-8")))
    assert {row["id"] for row in table} == set(rows())
    plain.close()
