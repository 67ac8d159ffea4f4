"""Esscher as a scikit-learn estimator."""

import warnings
from typing import Any, Optional

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator
from sklearn.utils.validation import check_is_fitted

from ._commands import portfolio
from ._errors import EsscherWarning, InputError
from ._frames import as_pandas

__all__ = ["PortfolioEstimator"]


def _by_asset(X: Any) -> pd.DataFrame:
    """Returns a frame with its dates, if it has any, in the index, and one level of columns."""
    frame = pd.DataFrame(as_pandas(X))
    dated = [name for name, column in frame.items() if str(name).lower() == "date"
             or pd.api.types.is_datetime64_any_dtype(column)]
    frame = frame.set_index(dated[0]) if dated else frame
    if pd.api.types.is_integer_dtype(frame.index) and frame.index.min() >= 19000101:
        frame = frame.set_axis(frame.index.astype(str))
    for level in reversed(range(frame.columns.nlevels)):
        if frame.columns.nlevels > 1 and frame.columns.get_level_values(level).nunique() == 1:
            frame = frame.droplevel(level, axis=1)
    return frame


class PortfolioEstimator(BaseEstimator):
    """Picks a portfolio from simple daily returns in decimals, with a column for each asset.

    The parameters are those of esscher.portfolio, and options holds any others. The window is all
    the rows unless it is set. After fit, weights_ has a weight for each column, which is 0 for an
    asset that was left out, and portfolio_ is the whole result.
    """

    def __init__(self, model: Optional[str] = None, filter: Optional[str] = None,
                 objective: Optional[str] = None, measure: Optional[str] = None,
                 tail: Optional[float] = None, horizon: Optional[float] = None,
                 min_weight: Optional[float] = None, max_weight: Optional[float] = None,
                 shrinkage: Optional[float] = None, window: Optional[int] = None,
                 min_history: Optional[int] = None,
                 options: Optional[dict[str, Any]] = None) -> None:
        self.model = model
        self.filter = filter
        self.objective = objective
        self.measure = measure
        self.tail = tail
        self.horizon = horizon
        self.min_weight = min_weight
        self.max_weight = max_weight
        self.shrinkage = shrinkage
        self.window = window
        self.min_history = min_history
        self.options = options

    def fit(self, X: Any, y: Any = None) -> "PortfolioEstimator":
        """Fits the returns. Rows without dates are taken as trading days, the oldest first."""
        returns = _by_asset(X)
        if pd.api.types.is_integer_dtype(returns.index):
            returns = returns.set_axis(pd.bdate_range("2000-01-03", periods=len(returns)))
        given = {key: value for key, value in self.get_params().items() if value is not None}
        more = given.pop("options", {})
        self.portfolio_ = portfolio(**{"returns": returns, "unit": {"return": "decimal"},
                                       "window": len(returns), **given, **more})
        if not self.portfolio_.weights.index.isin(returns.columns).all():
            raise InputError("The columns were not read as assets. Give a column for each asset.")
        self.weights_ = self.portfolio_.weights.reindex(returns.columns, fill_value=0.0)
        self.n_features_in_ = returns.shape[1]
        return self

    def predict(self, X: Any) -> pd.Series:
        """Returns the portfolio's return on each day, or NaN if an asset that it holds has none."""
        check_is_fitted(self)
        # Columns are matched by name, unless these or the fitted ones have none.
        X = as_pandas(X)
        assets = self.weights_.index
        returns = _by_asset(X if isinstance(X, pd.DataFrame) else pd.DataFrame(X, columns=assets))
        if isinstance(assets, pd.RangeIndex) and not returns.columns.isin(assets).any():
            returns = returns.set_axis(assets, axis=1)
        held = self.weights_[self.weights_ != 0]
        values = returns.loc[:, held.index].to_numpy("float64", na_value=np.nan)
        return pd.Series(values @ held.to_numpy(), returns.index)

    def score(self, X: Any, y: Any = None) -> float:
        """Returns the mean of the worst 5% of the days, so that less risk scores higher.

        The share is fixed, so that scores compare whatever tail was minimised.
        """
        returns = self.predict(X)
        if returns.isna().any():
            gap = f"{returns.isna().sum()} days are not scored, as a holding has no return."
            warnings.warn(EsscherWarning("score-gap", gap), stacklevel=2)
            returns = returns.dropna()
        return float(returns.nsmallest(max(1, round(0.05 * len(returns)))).mean())
