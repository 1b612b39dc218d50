"""The project's files agree with each other, and its layers and promises are kept."""

import re
import subprocess
import sys
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement

import seiscalc


@pytest.fixture(scope="module")
def project(root):
    return tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["project"]


def requirements(project, *extras):
    return project["dependencies"] + [
        r for extra in extras for r in project["optional-dependencies"][extra]
    ]


def test_environment_yml_agrees_with_pyproject(root, project):
    python, _, pip = yaml.safe_load((root / "environment.yml").read_text("utf-8"))["dependencies"]
    assert python == "python" + project["requires-python"].replace(">=", "=")
    assert pip["pip"] == [
        "-c constraints.txt",
        *requirements(project, "book", "test", "lab"),
        "-e .",
    ]


def test_every_requirement_is_pinned_within_its_range(root, project):
    pins = re.findall(r"(?m)^([\w-]+)==(\S+)", (root / "constraints.txt").read_text("utf-8"))
    for wanted in map(Requirement, requirements(project, *project["optional-dependencies"])):
        versions = [version for name, version in pins if name == wanted.name]
        assert versions, wanted
        assert all(version in wanted.specifier for version in versions), wanted


def test_the_citation_names_this_version_and_the_five_papers(root):
    citation = yaml.safe_load((root / "CITATION.cff").read_text("utf-8"))
    assert (citation["version"], len(citation["references"])) == (seiscalc.__version__, 5)


def test_the_readme_shows_real_output(root, seiscalc):
    command, shown = re.search(
        r"(?s)```console\n\$ seiscalc (.*?)\n(.*?)\n\.\.\.\n```",
        (root / "README.md").read_text("utf-8"),
    ).groups()
    assert seiscalc(*command.split()).out.startswith(shown)


def test_importing_the_package_loads_no_heavy_library():
    script = (
        "import sys, seiscalc; print(*{'matplotlib', 'obspy', 'sympy', 'scipy'} & set(sys.modules))"
    )
    assert not subprocess.check_output([sys.executable, "-c", script]).strip()


def test_the_json_keys_are_those_of_the_guide(root, seiscalc):
    guide = (root / "book" / "guide-files.md").read_text("utf-8")
    shared = re.findall(
        r"(?m)^\| (`.*?) \|", guide[guide.index("| Keys of") : guide.index("| Command")]
    )
    for command in ("invert", "records", "static"):
        (row,) = re.findall(rf"(?m)^\| `{command}` \|(.*)", guide)
        promised = set(re.findall(r"`(\w+)`", " ".join([row, *shared]))) - {"combined"}
        printed = seiscalc(command, "--example", "--json").json
        assert {
            key for one in printed["solutions"] + printed.get("stations", []) for key in one
        } == promised
