import csv
import io
import re

import pytest

from seiscalc._book import scorecard
from seiscalc._book.markup import CHAPTERS
from seiscalc._claims import claims, rows
from seiscalc._claims.model import Repeat

INVERSE = {1: 5, 2: 6, 3: 7, 4: 10, 5: 16, 6: 3}
EQUATIONS = {
    "Inverse": {f"{part}.{k}" for part, last in INVERSE.items() for k in range(1, last + 1)},
    **{
        paper: set(map(str, range(1, last + 1)))
        for paper, last in {"Elastic": 33, "Vrancea": 34, "Near-field": 35, "Secondary": 67}.items()
    },
}


@pytest.mark.parametrize("paper", EQUATIONS)
def test_every_numbered_equation_has_a_row(paper):
    places = (row.place for row in rows().values() if row.paper == paper and row.place[0] == "(")
    assert set(re.findall(r"\(([\d.]+)\)", " ".join(places))) == EQUATIONS[paper]


def test_a_repeat_points_at_a_first_statement():
    for row in rows().values():
        if isinstance(row, Repeat):
            assert not isinstance(rows()[row.of], Repeat), row.key


def test_every_claim_is_shown_in_the_chapter_that_its_row_links_to(root):
    assert {claim.cell for claim in claims().values()} == set(CHAPTERS)
    for cell, chapter in CHAPTERS.items():
        text = (root / "book" / f"{chapter}.ipynb").read_text("utf-8")
        assert text.count(f'id=\\"{cell}\\"') == 1, cell


def test_the_csv_gives_a_repeat_the_verdict_and_the_cause_of_its_first_statement():
    table = {row["id"]: row for row in csv.DictReader(io.StringIO(scorecard.as_csv()))}
    assert table.keys() == rows().keys()
    first, again = table["inverse-5.5"], table["near-field-29"]
    assert (again["paper"], again["place"], again["repeats"]) == ("Near-field", "(29)", first["id"])
    assert (again["verdict"], again["cause"]) == ("does not hold", "inverse-5.5")
    assert (table["inverse-1.5"]["verdict"], table["inverse-1.5"]["cause"]) == ("holds", "")


def test_the_readme_has_the_counts_of_the_scorecard(root):
    assert scorecard.headline() in " ".join((root / "README.md").read_text("utf-8").split())
