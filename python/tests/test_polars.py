"""Frames of Polars give what those of pandas give. Without Polars, a stand-in has its methods."""

import numpy as np
import pandas as pd
import pytest

import esscher
from esscher.sklearn import PortfolioEstimator

try:
    from polars import DataFrame
except ImportError:
    class Series:
        __module__ = "polars.series"

        def __init__(self, name, values):
            self.name, self.dtype, self.to_numpy = name, values.dtype, lambda: values

    class DataFrame:
        __module__ = "polars.dataframe"

        def __init__(self, columns):
            self.get_columns = lambda: [Series(*column) for column in columns.items()]


def polars(frame):
    return DataFrame({name: np.asarray(column) for name, column in frame.items()})


def test_prices_and_weights(market):
    held = pd.DataFrame({"asset": ["SIM03", "SIM01"], "weight": [0.75, 0.25]})
    wanted = esscher.risk(market.prices, model="normal", weights=held)
    found = esscher.risk(polars(market.prices.reset_index()), model="normal", weights=polars(held))

    assert found.weights.equals(wanted.weights) and found.avar == wanted.avar


def test_the_estimator_knows_columns_by_name(market):
    returns = market.prices.pct_change().dropna()
    fitted = PortfolioEstimator(model="normal").fit(polars(returns))
    found = fitted.predict(polars(returns.iloc[:, ::-1]))

    assert fitted.weights_.index.tolist() == returns.columns.tolist()
    assert found.tolist() == pytest.approx((returns @ fitted.weights_).tolist())


def test_an_estimator_that_was_fitted_without_names_goes_by_position(market):
    returns = market.prices.pct_change().dropna()
    fitted = PortfolioEstimator(model="normal").fit(returns.to_numpy())

    assert fitted.predict(polars(returns)).equals(fitted.predict(returns.to_numpy()))


def test_a_lazy_frames_date_is_that_of_its_own_zone(market):
    pl = pytest.importorskip("polars")
    zoned = polars(market.prices.reset_index()).lazy().with_columns(
        pl.col("date").dt.replace_time_zone("Asia/Tokyo"))

    found = esscher.calibrate(zoned, model="normal").document["fit"]["date"]
    assert found == str(market.prices.index[-1].date())
