"""What the commands return."""

import html
import json
import os
import tempfile
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Optional

import pandas as pd

from ._call import CALL, Answer, fail_on
from ._errors import EsscherError, EsscherWarning
from ._frames import Labels
from ._java import java_class, working_folder
from ._settings import File


def _number(value: Optional[float]) -> float:
    return float("nan" if value is None else value)


def _save(text: str, file: File) -> None:
    fail_on(java_class(CALL).save(text, os.fspath(file), working_folder()))


@dataclass(frozen=True)
class Report:
    """A page that opens offline. A notebook shows it in place."""

    html: str = field(repr=False)

    def save(self, file: File) -> None:
        _save(self.html, file)

    def _repr_html_(self) -> str:
        return (f'<iframe sandbox="allow-scripts" srcdoc="{html.escape(self.html)}" '
                'style="width:100%;height:720px;border:0"></iframe>')


class _Result:
    """What all results have. Pickled, one keeps its figures but can no longer make its report."""

    def __init__(self, answer: Answer) -> None:
        #: The command line's JSON document, which has every figure.
        self.document: dict[str, Any] = answer.document
        #: What was assumed or left out.
        self.notes: tuple[str, ...] = answer.notes
        self._labels = answer.labels
        self._answer: Optional[Answer] = answer

    @property
    def warnings(self) -> tuple[EsscherWarning, ...]:
        """The reasons to doubt it."""
        return tuple(EsscherWarning(each["code"], each["message"])
                     for each in self.document.get("warnings", []))

    def report(self) -> Report:
        """Returns the page that the command line's --report writes."""
        if self._answer is None or not self._answer.offers("report"):
            raise EsscherError("A result that was loaded or transformed has no report.")
        with tempfile.TemporaryDirectory() as folder:
            self._answer.write("report", Path(folder, "report.html"))
            return Report(Path(folder, "report.html").read_text("utf-8"))

    def _tables(self) -> list[pd.DataFrame]:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_answer": None}

    def __repr__(self) -> str:
        return "\n\n".join([*map(repr, self._tables()), *(f"Warning {w}" for w in self.warnings)])

    def _repr_html_(self) -> str:
        return "".join([*(f"<p><b>Warning</b> {html.escape(str(w))}</p>" for w in self.warnings),
                        *(table.to_html(max_rows=60) for table in self._tables())])


class Model(_Result):
    """A fitted model, which every function takes in place of data."""

    def __init__(self, answer: Answer, text: str) -> None:
        super().__init__(answer)
        self._text = text

    @classmethod
    def _of_text(cls, text: str) -> "Model":
        return cls(Answer(json.loads(text), (), Labels(), None), text)

    @property
    def assets(self) -> pd.Index:
        return self._labels.index(self.document["assets"])

    @property
    def parameters(self) -> pd.DataFrame:
        """Each asset's mu, sigma and theta, for one period."""
        found = {**self.document, **self.document.get("historical", {})}
        return pd.DataFrame({key: found[key] for key in ("mu", "sigma", "theta") if key in found},
                            self.assets)

    @property
    def correlation(self) -> pd.DataFrame:
        """The correlations of the Brownian motion."""
        return pd.DataFrame(self.document["correlation"], self.assets, self.assets)

    def save(self, file: File) -> None:
        """Writes the model file that the command line reads."""
        _save(self._text, file)

    def _tables(self) -> list[pd.DataFrame]:
        return [self.parameters]


class Risk(_Result):
    """Some weights, and what they could lose. A risk is a loss in the log-return."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        document = self.document
        self.weights: pd.Series = self._labels.series(document["weights"], "weight")
        #: Value at risk, and average value at risk. They are NaN if they do not exist.
        self.var, self.avar = (_number(document.get(key)) for key in ("var", "avar"))

    @property
    def contributions(self) -> pd.DataFrame:
        """Each asset's part of each risk measure."""
        return pd.DataFrame({measure: self._labels.series(parts, measure)
                             for measure, parts in self.document["contributions"].items()})

    def _tables(self) -> list[pd.DataFrame]:
        held = pd.concat([self.weights, self.contributions.filter(["avar"])], axis=1)
        figures = {"value at risk": self.var, "average value at risk": self.avar,
                   "tail": self.document["tail"], "horizon": self.document["horizon"]}
        figures.update({f"{key} in money": value
                        for key, value in (self.document.get("money") or {}).items()})
        return [pd.DataFrame([figures], [""]),
                held[held["weight"] != 0].sort_values("weight", ascending=False)
                .rename(columns={"avar": "part of avar"})]


class Portfolio(Risk):
    """The weights that were picked."""

    @property
    def orders(self) -> pd.DataFrame:
        """The quantity and price of each order, if orders or min_trade asked for any."""
        orders = self.document.get("orders") or []
        return pd.DataFrame(orders, self._labels.index(each["asset"] for each in orders),
                            ["quantity", "price"])


class Backtest(_Result):
    """A rolling study."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer)
        with tempfile.TemporaryDirectory() as folder:
            answer.write("tables", Path(folder))
            #: A row of figures for each strategy.
            self.summary: pd.DataFrame = read_csv(Path(folder, "summary.csv"), "strategy")
            #: Each strategy's wealth from 1, after costs.
            self.wealth: pd.DataFrame = read_csv(Path(folder, "wealth.csv"), "date")
            #: Each day's forecast risks and the return that followed.
            self.forecasts: pd.DataFrame = read_csv(Path(folder, "forecasts.csv"), "date")
            #: The dates on which a strategy found no weights, and why.
            self.failures: pd.DataFrame = read_csv(Path(folder, "failures.csv"), "date")
            self._weights = read_csv(Path(folder, "weights.csv"), "date")
            answer.write("record", Path(folder, "record.json"))
            self._assets = json.loads(Path(folder, "record.json").read_text("utf-8"))["assets"]

    @cached_property
    def weights(self) -> pd.DataFrame:
        """A row for each strategy and date, and a column for each asset, in the data's order."""
        long = self._weights.set_index(["strategy", "asset"], append=True)["weight"]
        wide = long.unstack(fill_value=0.0).reindex(columns=self._assets, fill_value=0.0)
        return wide.set_axis(self._labels.index(wide.columns), axis=1).swaplevel().sort_index()

    def _tables(self) -> list[pd.DataFrame]:
        return [self.summary.filter(["annualReturn", "volatility", "sharpe", "maxDrawdown",
                                     "realisedAvar", "turnover", "breachRate", "failures"])]


@dataclass(frozen=True, eq=False)
class Market:
    """A simulated market, and the model that made it."""

    prices: pd.DataFrame = field(repr=False)
    vols: pd.DataFrame = field(repr=False)
    rate: float
    model: Model = field(repr=False)


def read_csv(file: Path, index: Any = None) -> pd.DataFrame:
    """Reads one of Esscher's own tables, in which NA may be a ticker."""
    table = pd.read_csv(file, float_precision="round_trip", keep_default_na=False, na_values=[""],
                        dtype={"asset": str, "ticker": str})
    if "date" in table:
        table["date"] = pd.to_datetime(table["date"])
    if "asset" in table:
        # The files guard a name that a spreadsheet would run as a formula.
        table["asset"] = table["asset"].str.replace(r"^'(?=[-+=@])", "", regex=True)
    return table if index is None else table.set_index(index)
