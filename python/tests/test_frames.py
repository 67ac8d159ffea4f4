"""Frames as users have them give the weights of the plain one."""

import numpy as np
import pandas as pd
import pytest

import esscher


def weights(prices, **options):
    return esscher.portfolio(prices, model="normal", **options).weights


def two_levels(prices):
    return pd.concat({"Close": prices, "Volume": prices * 0 + 7}, axis=1, names=["Price", "Ticker"])


def long(prices):
    return prices.rename_axis(columns="ticker").stack().rename("close")


@pytest.mark.parametrize("untidy", [
    lambda prices: prices.tz_localize("Asia/Tokyo"),
    lambda prices: prices.to_period("D"),
    lambda prices: prices.sample(frac=1, random_state=1),
    lambda prices: prices.astype("Float64"),
    lambda prices: prices.astype(object),
    lambda prices: prices.reset_index(),
    lambda prices: prices.set_axis(prices.index.date),
    lambda prices: prices.set_axis(prices.index.strftime("%Y-%m-%d")),
    lambda prices: prices.T,
    two_levels,
    lambda prices: two_levels(prices).swaplevel(axis=1).sort_index(axis=1),
    long,
    lambda prices: long(prices).reset_index(),
])
def test_every_form_of_the_same_prices(market, untidy):
    assert weights(untidy(market.prices)).equals(weights(market.prices))


def test_a_date_is_that_of_its_own_zone(market):
    model = esscher.calibrate(market.prices.tz_localize("Asia/Tokyo"), model="normal")

    assert model.document["fit"]["date"] == str(market.prices.index[-1].date())


@pytest.mark.parametrize("labels", [
    [3, 2, 1, 0], [7203, 6758, 9984, 8306], [("a", 1), ("a", 2), ("b", 1), ("b", 2)],
    ["NA", "NAV", "=X", "é"]])
def test_labels_come_back_as_they_went_in(market, labels):
    prices = market.prices.set_axis(pd.Index(labels, tupleize_cols=False), axis=1)
    found = weights(prices)

    assert found.index.tolist() == labels
    assert found.tolist() == weights(market.prices).tolist()
    assert esscher.risk(prices, model="normal", weights=found).weights.equals(found)


def test_missing_prices_are_gaps_and_are_reported(market, caplog):
    prices = market.prices.copy()
    prices.iloc[:200, 0] = np.nan

    assert "SIM01" not in weights(prices.astype("Float64"))
    assert "SIM01 has only 200" in caplog.text
    assert "SIM01" in weights(prices, min_history=100)


@pytest.mark.parametrize("value, message", [(-1.0, "not a price above 0"), (np.inf, "number")])
def test_frames_are_checked_as_files_are(market, value, message):
    prices = market.prices.copy()
    prices.iloc[5, 1] = value

    with pytest.raises(esscher.InputError, match=f"^prices, line 7, column SIM02: .*{message}"):
        weights(prices)


def test_two_prices_for_a_date_are_refused(market):
    with pytest.raises(esscher.InputError, match="appears twice"):
        weights(pd.concat([market.prices, market.prices.tail(1) * 2]))


def test_numbers_that_name_assets_are_told_from_row_numbers_and_quantities(market):
    prices = market.prices.set_axis([2, 10, 1, 0], axis=1)
    model = esscher.calibrate(prices, model="normal")
    by_column = pd.DataFrame({"asset": [10.0, 2.0], "weight": [0.75, 0.25]})
    by_index = pd.DataFrame({"quantity": [3, 1], "price": [5.0, 5.0]}, index=[10, 2])

    for held in ({"weights": by_column}, {"positions": by_index}):
        assert esscher.risk(model, **held).weights.to_dict() == {2: 0.25, 10: 0.75, 1: 0, 0: 0}
    study = esscher.backtest(prices, window=300, strategies="ew")
    assert study.weights.columns.tolist() == [2, 10, 1, 0]
