package org.esscher.report;

import java.util.List;

/** What a backtest's figures mean, and the rules that made them. */
final class Definitions {
  static final List<List<String>> ROWS =
      List.of(
          List.of("Term", "Meaning"),
          List.of(
              "Total return",
              "Final wealth over first wealth, less 1. Holdings drift between trades, and are valued daily."),
          List.of(
              "Annual return",
              "Compound growth a year. The paper divides the total return by the years."),
          List.of(
              "Volatility",
              "The standard deviation of daily returns, times the root of the trading days in a year."),
          List.of(
              "Sharpe",
              "The yearly mean of daily returns less the risk-free rate, over the volatility. The paper's is weekly and takes off no rate."),
          List.of("Max drawdown", "The largest fall of daily wealth from an earlier peak."),
          List.of(
              "Realised AVaR",
              "The mean loss of the worst daily log-returns after costs, over the tail's share of the days."),
          List.of(
              "Concentration",
              "One over the sum of squared weights, averaged over the rebalances: the effective number of assets."),
          List.of(
              "Turnover",
              "Purchases plus sales as a share of wealth, against the drifted weights, averaged over the rebalances after the first. Costs are charged on the first too."),
          List.of(
              "Tracking error, information ratio",
              "The yearly standard deviation of the daily return less the benchmark's, and that difference's yearly mean over it."),
          List.of(
              "VaR, AVaR",
              "The loss of log-return that the tail's share of days exceeds, and the mean loss on those days."),
          List.of(
              "Kupiec, Christoffersen",
              "Tests that breaches are as frequent as promised, and that one does not make the next day's likelier."),
          List.of("Shortfall", "Acerbi and Szekely's test that the AVaR is not too low."),
          List.of(
              "FZ0 loss",
              "A score of VaR and AVaR together that the true ones make least. Two losses are compared by the Diebold-Mariano test."),
          List.of(
              "ARPE", "The mean of |model vol / market vol - 1| over an asset's option quotes."),
          List.of(
              "KS distance",
              "The largest gap between the model's distribution function and that of the window's returns."),
          List.of(
              "AIC, BIC",
              "Minus twice the log-likelihood, plus a penalty for each parameter. Lower is better."),
          List.of(
              "Universe",
              "On each date: the assets with a price that day and 90% of the window's returns. One without option quotes is fitted to its returns alone. One without a price is valued, and sold, at its last."),
          List.of(
              "Failed date",
              "The strategy keeps its holdings and its forecast; before its first decision it holds cash. A double calibration fails on a date with no quotes at all."));

  private Definitions() {}
}
