"""A program written against a release keeps working. Each JSON file here is a release's surface."""

import json
import runpy
from pathlib import Path

import pytest

HERE = Path(__file__).parent
TOOLS = runpy.run_path(str(HERE / "surface.py"))


@pytest.fixture(scope="module")
def today():
    return TOOLS["surface"]()


def accepts(now, then):
    """Does every call that suited the old parameters suit the new ones, and mean the same?"""
    placed = [one for one in then if one[1] != "KEYWORD_ONLY"]
    added = [one for one in now if one not in then]
    kept = now[: len(placed)] == placed and all(one in now for one in then)
    return kept and all(default is not None for *_, default in added)


@pytest.mark.parametrize("release", sorted(HERE.glob("*.json")), ids=lambda path: path.stem)
def test_names_arguments_members_flags_and_keys_are_kept(today, release):
    promised = json.loads(release.read_text("utf-8"))
    assert not promised.keys() - today.keys()
    for name, then in promised.items():
        assert accepts(today[name], then) if isinstance(then, list) else today[name] == then, name


def test_a_renamed_moved_or_required_parameter_is_a_break():
    a, b, c = ([name, "POSITIONAL_OR_KEYWORD", None] for name in "abc")
    assert accepts([a, b, ["c", "KEYWORD_ONLY", "1"]], [a, b])
    assert not any(accepts(now, [a, b]) for now in ([a, c], [b, a], [a, b, c], [a]))


def test_no_name_is_public_by_accident():
    listed = (HERE / "public_names.txt").read_text("utf-8").split()
    assert sorted(name for name, _ in TOOLS["public_objects"]()) == listed
