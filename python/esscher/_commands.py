"""The commands. Each option is a flag of the command line, in snake case."""

import copy
import os
import tempfile
from pathlib import Path
from typing import Any, Optional, Union

import pandas as pd

from ._call import CALL, Answer, SavedText, fail_on, run
from ._flags import Table, with_flags
from ._frames import Labels
from ._java import java_class
from ._results import Backtest, File, Market, Model, Portfolio, Risk, read_csv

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
        return {"options": options, "labels": copy.deepcopy(given._labels), "saved": given._text}
    return {"options": {**options, "prices": given}}


@with_flags
def calibrate(prices: Optional[Table] = None, vols: Optional[Table] = None, rate: Rate = None,
              **options: Any) -> Model:
    """Fits a model to prices, and to option smiles if there are any.

    prices has a row for each date and a column for each asset, and vols has the columns date,
    ticker, maturity, moneyness and iv. Any layout or file that the command line reads will do too.
    """
    if isinstance(options.get("from_"), Model):
        options["from_"] = SavedText(options["from_"]._text)
    return _model(run("calibrate", dict(options, prices=prices, vols=vols, rate=rate)))


@with_flags
def transform(model: Union[Model, File], **options: Any) -> Model:
    """Adds the law that prices options to a model of returns, given a rate; or the reverse."""
    return _model(run("transform", **_inputs(_opened(model), options)))


def _opened(model: Union[Model, File]) -> Model:
    return model if isinstance(model, Model) else load(model)


def _model(answer: Answer) -> Model:
    with tempfile.TemporaryDirectory() as folder:
        answer.write("model", Path(folder, "model.json"))
        return Model(answer, Path(folder, "model.json").read_text("utf-8"))


def load(file: File) -> Model:
    """Opens a model file."""
    fail_on(java_class(CALL).checkModel(os.fspath(file)))
    return Model._of_text(Path(file).read_text("utf-8-sig"))


@with_flags
def portfolio(prices: Union[Table, Model, None] = None, vols: Optional[Table] = None,
              rate: Rate = None, **options: Any) -> Portfolio:
    """Picks the portfolio of least average value at risk, or another.

    It takes data as calibrate does, or a Model in place of prices. orders=True asks for the
    orders that take positions to the portfolio.
    """
    if options.get("orders") is True:
        options.update(orders=None, min_trade=options.get("min_trade") or 0)
    return Portfolio(run("portfolio", **_inputs(prices, dict(options, vols=vols, rate=rate))))


@with_flags
def risk(prices: Union[Table, Model, None] = None, vols: Optional[Table] = None, rate: Rate = None,
         **options: Any) -> Risk:
    """Measures what some weights or positions could lose.

    It takes data as calibrate does, or a Model in place of prices.
    """
    return Risk(run("risk", **_inputs(prices, dict(options, vols=vols, rate=rate))))


@with_flags
def price(model: Union[Model, File], **options: Any) -> pd.DataFrame:
    """Prices European options on an asset or a basket, with a row for each strike."""
    quotes = run("price", options, Labels(), _opened(model)._text).document["quotes"]
    return pd.DataFrame(quotes, dtype=float).set_index("strike")


@with_flags
def simulate(model: Union[Model, File, None] = None, **options: Any) -> Union[pd.DataFrame, Market]:
    """Draws log-returns from a Model, with a row for each path and step.

    Given no model, or the name of one such as "mnts", it makes up a whole Market.
    """
    model = _loaded(model)
    with tempfile.TemporaryDirectory() as folder:
        out = Path(options.get("out") or Path(folder, "out"))
        if isinstance(model, Model):
            run("simulate", dict(options, out=out), Labels(), model._text)
            return read_csv(out, ["path", "step"]).set_axis(model.assets, axis=1)
        run("simulate", dict(options, out=out, model=model))
        return Market(read_csv(out / "prices.csv", "date"), read_csv(out / "vols.csv"),
                      float(read_csv(out / "rates.csv")["rate"].iloc[0]), load(out / "model.json"))


@with_flags
def backtest(prices: Optional[Table] = None, vols: Optional[Table] = None, rate: Rate = None,
             saved: Optional[File] = None, **options: Any) -> Backtest:
    """Runs a rolling study on data as calibrate takes it, or opens one that out= has saved."""
    return Backtest(run("backtest", dict(options, prices=prices, vols=vols, rate=rate),
                        saved=None if saved is None else Path(saved)))
