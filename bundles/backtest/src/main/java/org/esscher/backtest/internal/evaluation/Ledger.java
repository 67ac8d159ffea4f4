package org.esscher.backtest.internal.evaluation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.esscher.Weights;
import org.esscher.api.PriceHistory;
import org.esscher.api.Vector;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Trading;
import org.esscher.internal.cost.CostModel;

/**
 * One strategy's holdings, valued daily. They drift between trades, and an asset without a price is
 * valued, and traded, at its last one. Cash earns nothing.
 */
public final class Ledger {
  private final PriceHistory prices;
  private final Map<String, Integer> columns = new HashMap<>();
  private final double[] lastPrices;
  private final double[] shares;
  private final double[] gross;
  private final double[] net;
  private final List<Double> turnovers = new ArrayList<>();
  private double cash = 1;
  private double keptAfterCosts = 1;
  private int staleTrades;

  /** Follows some targets. */
  Ledger(PriceHistory prices, List<Target> targets, Trading trading) {
    this(prices, targets, trading, prices.dates().size());
  }

  /** The same over the first few days only. */
  public Ledger(PriceHistory prices, List<Target> targets, Trading trading, int days) {
    this.prices = prices;
    prices.assets().forEach(asset -> columns.put(asset, columns.size()));
    lastPrices = new double[columns.size()];
    shares = new double[columns.size()];
    gross = new double[days];
    net = new double[gross.length];
    Map<Integer, Target> byTradeDay = new HashMap<>();
    targets.forEach(
        each -> byTradeDay.put(prices.rowOnOrBefore(each.date()) + trading.lag(), each));
    for (int day = 0; day < gross.length; day++) {
      value(day);
      Target due = byTradeDay.get(day);
      if (due != null && day < gross.length - 1 && gross[day] > 0) {
        double turnover = trade(day, due.assets(), due.weights());
        turnovers.add(turnover);
        keptAfterCosts *= Math.max(0, 1 - new CostModel(trading.cost()).of(turnover));
      }
    }
  }

  /**
   * Returns the wealth of fixed weights, which are restored on each date among the assets of its
   * universe.
   */
  public static Vector ofBenchmark(
      PriceHistory prices, List<Rebalance> rebalances, Weights benchmark) {
    List<Target> restored = new ArrayList<>();
    for (Rebalance day : rebalances) {
      Map<String, Double> all = benchmark.over(day.assets());
      Vector known =
          Vector.of(day.assets().size(), j -> all.getOrDefault(day.assets().get(j), 0.0));
      double factor = all.values().stream().mapToDouble(weight -> weight).sum() / known.sum();
      if (known.sum() > 0) {
        Vector weights = Vector.of(known.size(), j -> factor * known.get(j));
        restored.add(new Target(day.date(), day.assets(), weights));
      }
    }
    return new Ledger(prices, restored, Trading.IDEAL).gross();
  }

  /** A day's cost shows from the next day on, so that net wealth too starts at 1. */
  private void value(int day) {
    double wealth = cash;
    for (int j = 0; j < shares.length; j++) {
      double price = prices.prices().get(day, j);
      lastPrices[j] = Double.isNaN(price) ? lastPrices[j] : price;
      wealth += shares[j] * lastPrices[j];
    }
    // Short sales can ruin a portfolio, and then it stays ruined.
    gross[day] = wealth > 0 && (day == 0 || gross[day - 1] > 0) ? wealth : 0;
    net[day] = gross[day] * keptAfterCosts;
  }

  private double trade(int day, List<String> assets, Vector weights) {
    double[] targets = new double[shares.length];
    for (int k = 0; k < assets.size(); k++) {
      targets[Objects.requireNonNull(columns.get(assets.get(k)))] = weights.get(k);
    }
    double turnover = 0;
    for (int j = 0; j < shares.length; j++) {
      double change = Math.abs(targets[j] - shares[j] * lastPrices[j] / gross[day]);
      turnover += change;
      staleTrades += change > 0 && Double.isNaN(prices.prices().get(day, j)) ? 1 : 0;
      shares[j] = targets[j] == 0 ? 0 : targets[j] * gross[day] / lastPrices[j];
    }
    cash = gross[day] * (1 - weights.sum());
    return turnover;
  }

  /** Returns the drifted weights on the last day. */
  public Map<String, Double> weights() {
    Map<String, Double> weights = new TreeMap<>();
    double wealth = gross[gross.length - 1];
    IntStream.range(0, shares.length)
        .filter(j -> shares[j] != 0 && wealth > 0)
        .forEach(j -> weights.put(prices.assets().get(j), shares[j] * lastPrices[j] / wealth));
    return weights;
  }

  Vector gross() {
    return ifInvested(gross);
  }

  Vector net() {
    return ifInvested(net);
  }

  /** A strategy that never traded has no result, not one of 0. */
  private Vector ifInvested(double[] wealth) {
    return Vector.of(wealth.length, day -> turnovers.isEmpty() ? Double.NaN : wealth[day]);
  }

  /** Returns the mean turnover of the trades after the first; NaN if there are none. */
  double turnover() {
    return turnovers.stream().skip(1).mapToDouble(each -> each).average().orElse(Double.NaN);
  }

  /** Returns the number of trades in an asset that had no price that day. */
  int staleTrades() {
    return staleTrades;
  }
}
