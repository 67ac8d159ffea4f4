import json
import subprocess
from pathlib import Path

import pytest

import esscher

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def market():
    return esscher.simulate("mnig", assets=4, days=400, seed=3)


@pytest.fixture(scope="session")
def model(market):
    return esscher.calibrate(market.prices, market.vols, market.rate, model="mnig")


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shell():
    """Runs the command line in a process of its own, and returns its JSON."""
    def run(*words):
        command = ["sh", ROOT / "bundles/product/target/bin/esscher", *words, "--json"]
        return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    return run
