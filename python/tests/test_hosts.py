"""Threads, forks, working folders and Java's options."""

import os
import subprocess
import sys

import pytest

import esscher

CALL = "esscher.simulate('normal', assets=2, days=100)"


def python(script, **variables):
    """Runs a script that must end by itself, and returns what it printed."""
    done = subprocess.run([sys.executable, "-c", "import esscher\n" + script], text=True,
                          capture_output=True, timeout=120, env={**os.environ, **variables})
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def test_python_exits_after_a_first_call_in_a_thread():
    said = python(f"""
from concurrent.futures import ThreadPoolExecutor
with ThreadPoolExecutor(1) as pool:
    print(pool.submit(lambda: {CALL}).result().prices.shape)
""")

    assert "(101, 2)" in said and "WARNING" not in said


@pytest.mark.skipif(not hasattr(os, "fork"), reason="This system has no fork.")
def test_a_forked_child_is_told_so_and_exits():
    said = python(f"""
import gc, os, sys
fitted = esscher.calibrate({CALL}.prices, model='normal')
if os.fork() == 0:
    for call in (lambda: {CALL}, fitted.report):
        try:
            call()
        except esscher.JavaError as refusal:
            print(refusal)
    garbage = [bytearray(1 << 20) for _ in range(100)]
    gc.collect()
    sys.exit()
print('status', os.wait()[1], {CALL}.prices.shape)
""")

    assert said.count("is a fork") == 2 and "status 0 (101, 2)" in said


@pytest.mark.parametrize("variable", ["JAVA_TOOL_OPTIONS", "ESSCHER_OPTS"])
def test_the_users_collector_is_used(variable):
    said = python(CALL, **{variable: "-XX:+UseG1GC -Xlog:gc"})

    assert "Using G1" in said


def test_paths_follow_the_working_folder(market, model, tmp_path, monkeypatch):
    for name in ("old", "new"):
        (tmp_path / name).mkdir()
        monkeypatch.chdir(tmp_path / name)
        market.prices.to_csv(f"{name}.csv")
        model.save(f"{name}.json")
        esscher.portfolio(f"{name}.csv", model="normal", out=f"{name}-weights.csv")

        assert sorted(os.listdir()) == [f"{name}-weights.csv", f"{name}.csv", f"{name}.json"]
        assert esscher.load(f"{name}.json").assets.equals(model.assets)


def test_an_address_is_no_local_folder(model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    with pytest.raises(esscher.InputError, match="not a path on this machine"):
        model.save("s3a://bucket/model.json")
    assert not os.listdir()
