import os
import shutil
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from eccsym import LinearCode
from tools import ROOT, prerequisites

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _usual_limit_on_digits():
    """The command lifts this limit for its process, which would hide faults from the tests that run after it."""
    limit = sys.get_int_max_str_digits()
    yield
    sys.set_int_max_str_digits(limit)


def _require(name, path):
    if path is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{name} is not installed")
    return path


@pytest.fixture(scope="session")
def chromium():
    return _require("Chromium", prerequisites.chromium())


@pytest.fixture(scope="session")
def iverilog():
    return _require("iverilog", shutil.which("iverilog"))


@pytest.fixture(scope="session")
def public_data():
    """Other people's files, which may not be copied into this project."""
    folder = Path(os.environ.get("ECCSYM_PUBLIC_DATA", ROOT.parent / "shared" / "data" / "public"))
    if not folder.is_dir():
        pytest.skip("the public data files are not here; ECCSYM_PUBLIC_DATA names their folder")
    return folder


@pytest.fixture
def A():
    return LinearCode.from_generator("1101000 0110100 1110010 1010001")


@pytest.fixture
def B():
    return LinearCode.from_generator("1001010101 0100001111 0011111000")


@pytest.fixture
def C():
    return LinearCode.from_parity_check("1011100 1101010 1110001")


@pytest.fixture
def tetracode():
    return LinearCode.from_generator("1011 0112", field=3)
