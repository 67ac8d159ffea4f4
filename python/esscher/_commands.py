"""The commands. Each option is a key of a run file, in snake case."""

import copy
import os
import tempfile
from pathlib import Path
from typing import Any, Optional, Union

import pandas as pd

from ._call import CALL, Answer, SavedText, fail_on, run
from ._java import java_class, working_folder
from ._results import Backtest, Market, Model, Portfolio, Risk, read_csv
from ._settings import File, Table, with_settings

Rate = Union[float, Table, None]


def _loaded(given: Any) -> Any:
    """Returns the model if the name of a model file is given, and else what is given."""
    if isinstance(given, (str, os.PathLike)) and os.fspath(given).endswith(".json"):
        return load(given)
    return given


def _inputs(given: Union[Table, Model, None], options: dict[str, Any]) -> dict[str, Any]:
    """Returns run's arguments, for data or for a model that stands in its place."""
    if isinstance(options.get("model"), Model):
        options, given = {**options, "prices": given, "model": None}, options["model"]
    given = _loaded(given)
    if isinstance(given, Model):
        return _with_model(given, options)
    return {"options": {**options, "prices": given}}


def _with_model(model: Optional[Model], options: dict[str, Any]) -> dict[str, Any]:
    if model is None:
        return {"options": options}
    return {"options": options, "labels": copy.deepcopy(model._labels),
            "model_file": SavedText(model._text)}


@with_settings
def calibrate(prices: Optional[Table] = None, vols: Optional[Table] = None, rate: Rate = None,
              **options: Any) -> Model:
    """Fits a model to prices, and to option smiles if there are any.

    prices has a row for each date and a column for each asset, and vols has the columns date,
    ticker, maturity, moneyness and iv. Any layout or file that the command line reads will do too.
    """
    if isinstance(options.get("from_"), Model):
        options["from_"] = SavedText(options["from_"]._text)
    return _model(run("calibrate", dict(options, prices=prices, vols=vols, rate=rate)))


@with_settings
def transform(model: Union[Model, File, None] = None, **options: Any) -> Model:
    """Adds the law that prices options to a model of returns, given a rate; or the reverse."""
    return _model(run("transform", **_with_model(_opened(model), options)))


def _opened(model: Union[Model, File, None]) -> Optional[Model]:
    return model if model is None or isinstance(model, Model) else load(model)


def _model(answer: Answer) -> Model:
    with tempfile.TemporaryDirectory() as folder:
        answer.write("model", Path(folder, "model.json"))
        return Model(answer, Path(folder, "model.json").read_text("utf-8"))


def load(file: File) -> Model:
    """Opens a model file."""
    fail_on(java_class(CALL).checkModel(os.fspath(file), working_folder()))
    return Model._of_text(Path(file).read_text("utf-8-sig"))


@with_settings
def portfolio(prices: Union[Table, Model, None] = None, vols: Optional[Table] = None,
              rate: Rate = None, **options: Any) -> Portfolio:
    """Picks the portfolio of least average value at risk, or another.

    It takes data as calibrate does, or a Model in place of prices. orders=True asks for the
    orders that take positions to the portfolio.
    """
    return Portfolio(run("portfolio", **_inputs(prices, dict(options, vols=vols, rate=rate))))


@with_settings
def risk(prices: Union[Table, Model, None] = None, vols: Optional[Table] = None, rate: Rate = None,
         **options: Any) -> Risk:
    """Measures what some weights or positions could lose.

    It takes data as calibrate does, or a Model in place of prices.
    """
    return Risk(run("risk", **_inputs(prices, dict(options, vols=vols, rate=rate))))


@with_settings
def price(model: Union[Model, File, None] = None, **options: Any) -> pd.DataFrame:
    """Prices European options on an asset or a basket, with a row for each strike."""
    quotes = run("price", **_with_model(_opened(model), options)).document["quotes"]
    return pd.DataFrame(quotes, dtype=float).set_index("strike")


@with_settings
def simulate(model: Union[Model, File, None] = None, **options: Any) -> Union[pd.DataFrame, Market]:
    """Draws log-returns from a Model, with a row for each path and step.

    Given no model, or the name of one such as "mnts", it makes up a whole Market.
    """
    model = _loaded(model)
    with tempfile.TemporaryDirectory() as folder:
        out = Path(options.get("out") or Path(folder, "out"))
        if isinstance(model, Model):
            run("simulate", **_with_model(model, dict(options, out=out)))
            return read_csv(out, ["path", "step"]).set_axis(model.assets, axis=1)
        run("simulate", dict(options, out=out, model=model))
        if out.is_file():  # A run file has named a model.
            return read_csv(out, ["path", "step"])
        return Market(read_csv(out / "prices.csv", "date"), read_csv(out / "vols.csv"),
                      float(read_csv(out / "rates.csv")["rate"].iloc[0]), load(out / "model.json"))


@with_settings
def backtest(prices: Optional[Table] = None, vols: Optional[Table] = None, rate: Rate = None,
             saved: Optional[File] = None, **options: Any) -> Backtest:
    """Runs a rolling study on data as calibrate takes it, or opens one that out= has saved."""
    return Backtest(run("backtest", dict(options, prices=prices, vols=vols, rate=rate),
                        saved=saved))
