"""Portfolios from daily returns and option smiles.

    result = esscher.portfolio(prices, vols, rate=0.04, filter="implied", max_weight=0.1)
    result.weights

Notes on the data go to the logger "esscher", and reasons for doubt are EsscherWarnings.
"""

from ._commands import backtest, calibrate, load, portfolio, price, risk, simulate, transform
from ._errors import EsscherError, EsscherWarning, InputError, JavaError, NoSolutionError
from ._results import Backtest, Market, Model, Portfolio, Report, Risk

__all__ = [
    "Backtest", "EsscherError", "EsscherWarning", "InputError", "JavaError", "Market", "Model",
    "NoSolutionError", "Portfolio", "Report", "Risk",
    "backtest", "calibrate", "load", "portfolio", "price", "risk", "simulate", "transform",
]
