import pickle

import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone
from sklearn.model_selection import GridSearchCV, TimeSeriesSplit

from esscher.sklearn import PortfolioEstimator


@pytest.fixture
def returns(market):
    return market.prices.pct_change().dropna()


def test_least_variance_has_markowitzs_weights(returns):
    wanted = np.linalg.solve(np.log1p(returns).cov(), np.ones(4))
    estimator = PortfolioEstimator(model="normal", objective="min-variance", min_weight=-1)

    for given in (returns, returns.to_numpy()):
        found = clone(estimator).fit(given).weights_
        assert found.tolist() == pytest.approx(wanted / wanted.sum(), abs=1e-4)


def test_a_grid_search_and_its_pickle(returns):
    search = GridSearchCV(PortfolioEstimator(model="mnig"), {"max_weight": [0.25, 0.6]},
                          cv=TimeSeriesSplit(2), error_score="raise").fit(returns)
    best = pickle.loads(pickle.dumps(search.best_estimator_))

    # A cap of a quarter leaves only equal weights.
    last = returns.tail(len(returns) // 3).mean(axis=1)
    assert search.cv_results_["split1_test_score"][0] == pytest.approx(last.nsmallest(7).mean())
    assert best.predict(returns).tolist() == pytest.approx((returns @ best.weights_).tolist())


def test_dates_count_wherever_they_stand(returns):
    estimator = PortfolioEstimator(model="normal", filter="ewma")
    wanted = clone(estimator).fit(returns).weights_
    newest_first = returns.iloc[::-1]

    for given in (newest_first.reset_index(), pd.concat({"Close": newest_first}, axis=1),
                  newest_first.set_axis(newest_first.index.strftime("%Y%m%d").astype(int))):
        assert clone(estimator).fit(given).weights_.equals(wanted)


def test_days_that_cannot_be_scored_are_warned_of(returns):
    fitted = PortfolioEstimator(model="normal", objective="equal-weight").fit(returns)

    with pytest.warns(UserWarning, match="399 days are not scored"):
        fitted.score(returns.assign(SIM01=returns["SIM01"].tail(1)))
