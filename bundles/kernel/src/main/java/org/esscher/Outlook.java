package org.esscher;

import org.esscher.api.Require;

/**
 * The losses that a risk measure looks at.
 *
 * @param tail the probability of the worst outcomes, in (0, 0.5]
 * @param horizon the number of periods ahead, normally trading days
 * @param law the law of the returns
 */
public record Outlook(double tail, double horizon, Law law) {
  /** The worst 5% of one day. */
  public static final Outlook DEFAULT = new Outlook(0.05, 1);

  /** Checks the numbers. */
  public Outlook {
    Require.tail(tail);
    Require.positive("The horizon", horizon);
  }

  /** Looks at losses under the historical law. */
  public Outlook(double tail, double horizon) {
    this(tail, horizon, Law.HISTORICAL);
  }

  /** Returns this outlook with another tail, such as 0.01. */
  public Outlook withTail(double probability) {
    return new Outlook(probability, horizon, law);
  }

  /** Returns this outlook over another number of periods. */
  public Outlook withHorizon(double periods) {
    return new Outlook(tail, periods, law);
  }

  /** Returns this outlook under another law. */
  public Outlook withLaw(Law other) {
    return new Outlook(tail, horizon, other);
  }
}
