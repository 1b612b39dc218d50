import re

import pytest

from seiscalc._claims import claims, rows
from seiscalc._claims._model import Repeat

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


def test_every_claim_is_shown_by_one_labelled_cell(root):
    book = "".join(path.read_text("utf-8") for path in (root / "book").glob("*.ipynb"))
    for cell in {claim.cell for claim in claims().values()}:
        assert book.count(f"({cell})=") == 1, cell
        assert book.count(f'(\\"{cell}\\")') == 1, cell
