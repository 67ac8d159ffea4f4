package org.esscher.filter.dynamic;

import java.util.List;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.PriceHistory;
import org.esscher.spi.Option;

/**
 * A filter's constants, for the rows at hand.
 *
 * @param values the options, whose decays are for a trading day
 * @param periodsPerYear the rows in a year
 */
record Constants(Option.Values values, double periodsPerYear) {
  static final List<Option> OF_RETURNS =
      List.of(
          decay("level-decay", 0.996, "the long-run variance"),
          decay("size-decay", 0.97, "the mean absolute return"),
          decay("fall-decay", 0.9, "the mean squared fall"),
          Option.number(
              "warm-up",
              20,
              0,
              250,
              "The trading days at the window's start that only set the averages going"),
          Option.number(
              "freedom", 6, 2.5, 100, "The degrees of freedom of Student's likelihood and weights"),
          decay("fast-decay", 0.94, "the fast correlations"),
          Option.number(
              "fast-share", 0.25, 0, 0.9, "The share of the fast correlations in the blend"),
          decay("slow-decay", 0.99, "the slow correlations"),
          Option.number(
              "slow-share", 0.35, 0, 0.9, "The share of the slow correlations in the blend"),
          decay("market-decay", 0.97, "the recent size of the market's shocks"),
          Option.number(
              "market-share",
              0.4,
              0,
              1,
              "How far, in logs, the market's shocks are scaled to their recent size"));

  static final List<Option> OF_QUOTES =
      List.of(
          Option.number(
              "share", 0.5, 0, 1, "The share of the implied forecast in tomorrow's log-variance"),
          Option.number(
              "reversion",
              4,
              0.01,
              50,
              "The yearly rate at which options expect variance to revert"),
          Option.number("premium", 0.2, -1, 1, "What is taken off an implied log-variance"));

  /** The window's correlations must keep a share, or the blend of a few recent days is singular. */
  private static final double MOST_RECENT_SHARE = 0.95;

  private static Option decay(String key, double standard, String what) {
    return Option.number(key, standard, 0.5, 0.9999, "The daily decay of " + what);
  }

  static Option.Values defaults() {
    return key ->
        Stream.concat(OF_RETURNS.stream(), OF_QUOTES.stream())
            .filter(each -> each.key().equals(key))
            .findFirst()
            .orElseThrow()
            .standard();
  }

  static Option.Values checked(Option.Values values) {
    if (values.number("fast-share") + values.number("slow-share") > MOST_RECENT_SHARE) {
      throw new InvalidInputException(
          "The options fast-share and slow-share may add up to %s at most. Lower one."
              .formatted(MOST_RECENT_SHARE));
    }
    return values;
  }

  double number(String key) {
    return values.number(key);
  }

  /** Returns a decay for one row, so that it keeps its length in calendar time. */
  double decay(String key) {
    return Math.pow(number(key), PriceHistory.TRADING_DAYS / periodsPerYear);
  }

  /** Returns the rows that span some trading days. */
  int rows(double tradingDays) {
    return (int) Math.round(tradingDays * periodsPerYear / PriceHistory.TRADING_DAYS);
  }
}
