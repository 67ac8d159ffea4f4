"""Each function gives what the command line gives."""

import inspect
import json
import pickle

import numpy as np
import pandas as pd
import pytest

import esscher


@pytest.fixture
def files(market, tmp_path):
    market.prices.to_csv(tmp_path / "prices.csv")
    market.vols.to_csv(tmp_path / "vols.csv", index=False)
    return ["--prices", tmp_path / "prices.csv", "--vols", tmp_path / "vols.csv", "--rate", "0.04"]


def test_the_wheel_is_what_is_tested(root):
    assert str(root) not in esscher.__file__


@pytest.mark.parametrize("filter", ["none", "implied"])
def test_the_main_job(market, files, shell, filter):
    wanted = shell("portfolio", *files, "--filter", filter, "--max-weight", "0.4")

    for prices, vols in ((market.prices, market.vols), (files[1], str(files[3]))):
        result = esscher.portfolio(prices, vols, rate=0.04, filter=filter, max_weight=0.4)
        assert result.weights.to_dict() == wanted["weights"]
        assert result.avar == wanted["avar"]


def test_flags_a_run_file_java_and_python_give_the_same_numbers(market, files, shell, tmp_path):
    config = tmp_path / "run.toml"
    config.write_text("prices = 'prices.csv'\nvols = 'vols.csv'\nrate = 0.04\nmodel = 'mnig'\n"
                      "max-weight = 0.4\nbound = { SIM01 = { min = 0.3 } }\n")
    java = esscher._java.java_class
    spec = java("org.esscher.run.RunSpec").of("portfolio").withFile(config)

    wanted = shell("portfolio", *files, "--model", "mnig", "--max-weight", "0.4",
                   "--bound", "SIM01=0.3:")
    assert shell("portfolio", "--config", config) == wanted
    assert json.loads(str(java("org.esscher.run.Runner").load().run(spec).json())) == wanted
    assert esscher.portfolio(config=config).document == wanted
    assert esscher.portfolio(market.prices, market.vols, 0.04, model="mnig", max_weight=0.4,
                             bound={"SIM01": (0.3, None)}).document == wanted


def test_arguments_win_over_a_run_file(model, tmp_path):
    model.save(tmp_path / "model.json")
    config = tmp_path / "run.toml"
    config.write_text("model-file = 'model.json'\ntail = 0.01\nhorizon = 5\nsample = true\n")

    found = esscher.portfolio(config=config, tail=0.1, sample=False).document
    assert (found["tail"], found["horizon"]) == (0.1, 5)


def test_a_model_goes_to_the_command_line_and_back(model, shell, tmp_path):
    model.save(tmp_path / "model.json")
    wanted = shell("price", tmp_path / "model.json", "--asset", "SIM01", "--spot", "100",
                   "--maturity", "0.25", "--strikes", "90,110")

    for each in (model, esscher.load(tmp_path / "model.json"), pickle.loads(pickle.dumps(model))):
        found = esscher.price(each, asset="SIM01", spot=100, maturity=0.25,
                              strikes=np.array([90, 110]))
        assert found["call"].tolist() == [quote["call"] for quote in wanted["quotes"]]


def test_a_book_its_shock_and_its_orders(model, shell, tmp_path):
    book = pd.DataFrame({"quantity": [100, 0, 0, 50], "price": [10.0, 20, 30, 40]}, model.assets)
    book.rename_axis("asset").to_csv(tmp_path / "book.csv")
    model.save(tmp_path / "model.json")
    flags = [tmp_path / "model.json", "--positions", tmp_path / "book.csv"]

    risk = esscher.risk(model, positions=book, shock={"SIM02": -0.1})
    assert risk.document["shock"] == shell("risk", *flags, "--shock", "SIM02=-0.1")["shock"]
    orders = esscher.portfolio(model, positions=book, orders=True).orders
    wanted = shell("portfolio", *flags, "--orders", tmp_path / "orders.csv")["orders"]
    assert wanted and orders["quantity"].to_dict() == {o["asset"]: o["quantity"] for o in wanted}


def test_scenarios(model, shell, tmp_path):
    model.save(tmp_path / "model.json")
    shell("simulate", tmp_path / "model.json", "--paths", "5", "--out", tmp_path / "paths.csv")
    wanted = pd.read_csv(tmp_path / "paths.csv", index_col=[0, 1], float_precision="round_trip")

    assert esscher.simulate(model, paths=5).equals(wanted)


def test_a_backtest_and_its_saved_form(market, files, shell, tmp_path):
    wanted = shell("backtest", *files, "--window", "300", "--strategies", "ew,mv")["strategies"]
    study = esscher.backtest(market.prices, market.vols, 0.04, window=300, strategies=["ew", "mv"],
                             out=tmp_path / "study")

    assert study.summary["sharpe"].tolist() == [each["sharpe"] for each in wanted]
    assert (study.weights.loc["ew"] == 0.25).all(axis=None)
    assert esscher.backtest(saved=tmp_path / "study").wealth.equals(study.wealth)
    assert "<title>Backtest</title>" in study.report().html


def test_results_show_in_a_notebook(model):
    result = esscher.portfolio(model)

    assert result.weights.idxmax() in result._repr_html_()
    assert result.report()._repr_html_().startswith("<iframe")


def test_options_show_in_signatures_and_help():
    assert {"max_weight", "filter"} <= set(inspect.signature(esscher.portfolio).parameters)
    assert "min_history : N" in esscher.backtest.__doc__
    with pytest.raises(TypeError, match="Did you mean 'max_weight'"):
        esscher.portfolio(sample=True, max_wieght=0.5)


def test_options_in_pythons_own_forms(market, model):
    found = esscher.portfolio(model, mandate={"maxWeight": 0.4}, bound={"SIM01": (0.3, None)},
                              group={"Pair": (["SIM02", "SIM03"], None, 0.35)}).weights
    assert found.max() <= 0.4 and found["SIM01"] >= 0.3
    assert found[["SIM02", "SIM03"]].sum() <= 0.35 + 1e-9

    returns = market.prices.pct_change().dropna()
    both = esscher.transform(esscher.calibrate(returns, returns=True, model="normal"), rate=0)
    quote = esscher.price(both, asset="SIM01", spot=1, maturity=1, strikes=pd.Series([1])).iloc[0]
    assert quote["impliedVol"] == pytest.approx(np.log1p(returns["SIM01"]).std(ddof=0) * 252**0.5)
    with pytest.raises(esscher.InputError, match="type ndarray"):
        esscher.risk(model, weights=np.full(4, 0.25))
