package org.esscher.internal.orders;

import java.math.BigDecimal;
import org.esscher.internal.position.Share;

/**
 * The trades that are allowed in one asset: none, or whole lots that are worth at least the least
 * trade. Rung 0 is no trade, and rungs 1 and -1 are the smallest purchase and sale. Rungs are whole
 * doubles, since tiny lots outnumber a long.
 *
 * @param share the present position
 * @param target the value that is wanted
 * @param leastLots the lots in the smallest trade
 */
record LotLadder(Share share, double target, double leastLots) {
  /** A count of lots that misses a whole number by this share is that number. */
  private static final double ROUNDING = 1e-11;

  static LotLadder of(Share share, double target, double minTrade) {
    double lots = minTrade / (share.lot() * share.price());
    return new LotLadder(share, target, lots > 1 ? Math.ceil(lots) : 1);
  }

  private double lots(double rung) {
    return rung == 0 ? 0 : Math.signum(rung) * (leastLots - 1) + rung;
  }

  double lotValue() {
    return share.lot() * share.price();
  }

  /** Returns the shares that a rung trades, as on paper: three lots of 0.1 are 0.3. */
  double quantity(double rung) {
    return BigDecimal.valueOf(share.lot()).multiply(BigDecimal.valueOf(lots(rung))).doubleValue();
  }

  double amount(double rung) {
    return rung == 0 ? 0 : lots(rung) * share.lot() * share.price();
  }

  /** Returns the position's value after a trade. */
  double value(double rung) {
    double value = share.value() + amount(rung);
    return Math.abs(value) <= ROUNDING * Math.abs(share.value()) ? 0 : value;
  }

  double gap(double rung) {
    return Math.abs(share.value() + amount(rung) - target);
  }

  /** Rounding must not open a position that is not wanted, or one on the other side. */
  boolean allows(double rung) {
    double value = value(rung);
    boolean shrinks = value * share.value() > 0 && Math.abs(value) < Math.abs(share.value());
    return rung == 0 || (share.price() > 0 && (value == 0 || value * target > 0 || shrinks));
  }

  boolean isSettled() {
    return target == share.value();
  }

  boolean isUnwanted() {
    return target == 0;
  }

  /** Returns the allowed rung that comes nearest the target. */
  double nearest() {
    if (isSettled()) {
      return 0;
    }
    double lots = (target - share.value()) / lotValue();
    double below = Math.signum(lots) * Math.max(0, Math.floor(Math.abs(lots)) - leastLots + 1);
    double best = 0;
    for (double rung : new double[] {below - 1, below, below + 1}) {
      if (allows(rung) && gap(rung) < gap(best)) {
        best = rung;
      }
    }
    return best;
  }

  /**
   * Returns the rung that lies some money up or down from another, and at least one rung. A stride
   * stops at the smallest trades, at no trade and at the nearest, so that none is stepped over.
   */
  double next(double from, int direction, double stride) {
    double to = from + direction * (stride > lotValue() ? Math.floor(stride / lotValue()) : 1);
    for (double stop : new double[] {-1, 0, 1, nearest()}) {
      if (Math.min(from, to) < stop && stop < Math.max(from, to)) {
        to = stop;
      }
    }
    return to;
  }
}
