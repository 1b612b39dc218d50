import json
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import settings

from seiscalc import Medium, MomentTensor
from seiscalc._cli import main

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[1]


@pytest.fixture
def rng():
    return np.random.default_rng(1977)


@pytest.fixture(scope="session")
def rock():
    """The medium of the reference seismograms."""
    return Medium(vp=6000, vs=3500, density=2700)


@pytest.fixture(scope="session")
def general_tensor():
    """The source of the reference seismograms: neither traceless nor a double couple."""
    return MomentTensor.from_north_east_down(
        nn=1.0e16, ee=-1.5e16, dd=1.1e16, ne=0.6e16, nd=-0.8e16, ed=0.4e16
    )


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def seiscalc(capsys):
    """Run the command as a shell would."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(list(map(str, arguments)))
        return Run(stop.value.code, *capsys.readouterr())

    return run
