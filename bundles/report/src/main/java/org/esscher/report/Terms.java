package org.esscher.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The terms that a page defines, each once, below the first thing that uses it. */
final class Terms {
  private static final List<Term> ALL =
      List.of(
          term(
              "Value at risk (VaR)",
              "VaR|[Vv]alue at risk",
              "The loss that is exceeded only with the tail's probability."),
          term(
              "Average value at risk (AVaR)",
              "AVaR|avar|[Aa]verage value at risk",
              "The mean loss in the cases that reach the value at risk."),
          term(
              "Entropic value at risk",
              "evar",
              "A cautious bound above the average value at risk, which weighs the far tail most."),
          term(
              "Log-return",
              "[Ll]og-returns?",
              "The logarithm of the last value over the first. For small moves it is close to the change in percent."),
          term(
              "Volatility",
              "[Vv]olatilit(y|ies)|vol",
              "The standard deviation of daily returns, scaled to a year."),
          term(
              "Implied volatility",
              "[Ii]mplied vol(atility)?|at-the-money vol",
              "The volatility at which Black's formula gives an option's market price."),
          term(
              "Skewness",
              "Skewness",
              "How lopsided the returns are. Below 0, large falls outweigh large rises."),
          term(
              "Excess kurtosis",
              "Excess kurtosis",
              "How much more common extreme days are than under the normal law, which has 0."),
          term(
              "Noise",
              "noise",
              "What luck could explain: a difference is beyond it if its 95% interval leaves out zero."),
          term(
              "Total return",
              "Total return",
              "Final wealth over first wealth, less 1. Holdings drift between trades, and are valued daily."),
          term("Annual return", "[Aa]nnual return", "Compound growth a year."),
          term(
              "Sharpe ratio",
              "Sharpe",
              "The yearly mean of daily returns less the risk-free rate, over the volatility."),
          term("Drawdown", "[Dd]rawdowns?", "The fall of daily wealth from an earlier peak."),
          term(
              "Realised AVaR",
              "[Rr]ealised AVaR",
              "The mean loss on the worst days that happened, after costs, over the tail's share of the days."),
          term(
              "Concentration",
              "Concentration",
              "The effective number of assets: one over the sum of squared weights, averaged over the rebalances."),
          term(
              "Turnover",
              "[Tt]urnover",
              "Purchases plus sales as a share of wealth. In a backtest it is the mean over the rebalances after the first."),
          term(
              "Failed date",
              "Failed (dates|on)",
              "A date on which a strategy found no weights. It keeps its holdings and its forecast, or at first its cash."),
          term(
              "Tracking error",
              "[Tt]racking error",
              "The volatility of the return less the benchmark's."),
          term(
              "Information ratio",
              "Information ratio",
              "The yearly mean of the return less the benchmark's, over the tracking error."),
          term(
              "Breach",
              "[Bb]reach(es|ed)?",
              "A day on which the loss reached the forecast value at risk."),
          term("Kupiec's test", "Kupiec", "Whether breaches are as frequent as promised."),
          term(
              "Christoffersen's test",
              "Christoffersen",
              "Whether a breach makes the next day's likelier."),
          term(
              "Shortfall test",
              "Shortfall",
              "Acerbi and Szekely's test of whether the average value at risk is too low."),
          term(
              "FZ0 loss",
              "FZ0",
              "Fissler and Ziegel's score of both forecasts together, which the true ones make least."),
          term(
              "EWMA",
              "EWMA",
              "An exponentially weighted moving average, in which recent days count most."),
          term(
              "Filter",
              "[Ff]ilter",
              "A step that rescales past returns to today's conditions before a model is fitted."),
          term("ew", "ew", "The strategy of equal weights."),
          term("mv", "mv", "The strategy of least variance."),
          term(
              "ma",
              "ma(?=[:+ ,.])",
              "The strategy of least risk, by default the average value at risk. Its name goes on with its model, whether that saw returns alone (historical) or option prices too (double, surface), and after a plus its filter."),
          term("mr", "mr(?=[:+ ])", "The strategy with the best ratio of mean return to risk."),
          term("rp", "rp(?=[:+ ])", "Risk parity, in which each asset adds the same risk."),
          term(
              "mgh",
              "mgh",
              "The multivariate generalised hyperbolic model, which has heavy tails and skew."),
          term(
              "mnts",
              "mnts",
              "The multivariate normal tempered stable model, which has heavy tails and skew."),
          term(
              "mnig",
              "mnig",
              "The multivariate normal inverse Gaussian model, which has heavy tails and skew."),
          term(
              "mvg",
              "mvg",
              "The multivariate variance gamma model, which has heavy tails and skew."),
          term(
              "ARPE",
              "ARPE",
              "The average relative pricing error: the mean of |model vol / market vol - 1| over an asset's option quotes."),
          term(
              "KS distance",
              "KS",
              "Kolmogorov and Smirnov's largest gap between the model's distribution function and that of the returns."),
          term(
              "Log-likelihood",
              "[Ll]og-likelihood",
              "The logarithm of the density that the model gives the returns. Higher is better."),
          term(
              "AIC and BIC",
              "AIC|BIC",
              "Akaike's and the Bayesian criterion: minus twice the log-likelihood, plus a penalty for each parameter. Lower is better."),
          term(
              "mu, theta and sigma",
              "theta",
              "An asset's drift in calendar time, its drift in the time of the market's random clock, and its scale."));

  private final List<Term> open = new ArrayList<>(ALL);

  /** A term, how it is written, and its meaning in one line. */
  record Term(String name, Pattern use, String meaning) {}

  private static Term term(String name, String use, String meaning) {
    return new Term(name, Pattern.compile("\\b(" + use + ")\\b"), meaning);
  }

  /** Returns the terms that some text is the first to use. */
  List<Term> newIn(String text) {
    List<Term> used = open.stream().filter(term -> term.use().matcher(text).find()).toList();
    open.removeAll(used);
    return used;
  }
}
