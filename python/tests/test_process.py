"""Warnings, errors, Ctrl-C, plug-ins and Java itself."""

import os
import signal
import subprocess
import sys
import threading
import warnings

import nbclient
import nbformat
import pytest

import esscher


def test_a_warning_has_its_code_and_points_at_the_caller(market):
    prices = market.prices.copy()
    prices.iloc[200:, 0] /= 2

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        esscher.calibrate(prices, model="mnig")
    assert ("likely-split", __file__) in [(each.message.code, each.filename) for each in caught]
    with pytest.raises(esscher.NoSolutionError, match="strict"), pytest.warns():
        esscher.calibrate(prices, model="mnig", strict=True)


def test_an_error_speaks_python(market):
    with pytest.raises(esscher.InputError, match="vols needs the risk-free rate") as caught:
        esscher.portfolio(market.prices, market.vols)

    assert "--" not in str(caught.value) and caught.value.__context__ is None


def test_a_hint_is_spelt_as_an_argument(tmp_path):
    file = tmp_path / "--prices.csv"
    file.write_text("date,A\n01/02/2020,1\n02/03/2020,2\n03/04/2020,3\n")

    with pytest.raises(esscher.InputError, match="--prices.csv.* Use date_order='dmy' or"):
        esscher.calibrate(file)


def test_ctrl_c_cancels_and_the_next_call_works(model):
    # A background job starts with the signal ignored.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            esscher.backtest(sample=True, rebalance="1d", window=300, strategies="ma:mgh+dynamic")
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, inherited)

    running = esscher._java.java_class("java.lang.Thread").getAllStackTraces().keySet()
    assert "esscher-call" not in [str(thread.getName()) for thread in running]
    assert esscher.portfolio(model).weights.sum() == pytest.approx(1)


def test_a_folder_of_plugins(market, root, tmp_path):
    example = root / "examples/inverse-vol"
    subprocess.run(["javac", "-proc:none", "-cp", root / "bundles/product/target/lib/*",
                    "-d", tmp_path / "classes", *example.glob("src/example/*.java")], check=True)
    subprocess.run(["jar", "cf", tmp_path / "rule.jar", "-C", tmp_path / "classes", ".",
                    "-C", example / "resources", "."], check=True)

    found = esscher.portfolio(market.prices, model="normal", plugins=tmp_path,
                              objective="inverse-vol").weights
    inverse = 1 / market.prices.pct_change().std()
    assert found.tolist() == pytest.approx((inverse / inverse.sum()).tolist(), abs=0.005)


@pytest.mark.parametrize("finder", ["lambda: library", "lambda: int('none')"])
def test_without_java_17_the_error_says_what_to_install(tmp_path, finder):
    (tmp_path / "release").write_text('JAVA_VERSION="1.8.0_402"')
    script = (f"import esscher, jpype; library = r'{tmp_path / 'lib/server/libjvm.so'}'\n"
              f"jpype.getDefaultJVMPath = {finder}\nesscher.portfolio(sample=True)")
    said = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stderr

    assert "JavaError" in said and "Install Java 17" in said


def test_the_notebook_runs(root, monkeypatch):
    # The kernel may be the system's Python, and must find the wheel all the same.
    monkeypatch.setenv("PYTHONPATH", os.path.dirname(esscher.__path__[0]))
    notebook = nbformat.read(root / "examples/portfolio.ipynb", 4)
    nbclient.NotebookClient(notebook, timeout=300).execute()

    assert "<iframe" in notebook.cells[-1].outputs[-1]["data"]["text/html"]


def test_the_manuals_code_runs(root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = (root / "docs/python.md").read_text("utf-8").split("```python\n")[1:]
    names = {}
    for block in blocks:
        exec(block.split("```")[0], names)

    assert names["result"].weights.sum() == pytest.approx(1)
