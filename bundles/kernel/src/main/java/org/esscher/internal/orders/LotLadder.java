package org.esscher.internal.orders;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.stream.LongStream;
import org.esscher.internal.position.Share;

/**
 * The trades that are allowed in one asset: none, or whole lots that are worth at least the least
 * trade. Rung 0 is no trade, and rungs 1 and -1 are the smallest purchase and sale.
 *
 * @param share the present position
 * @param target the value that is wanted
 * @param leastLots the lots in the smallest trade
 */
record LotLadder(Share share, double target, double leastLots) {
  /** A count of lots that misses a whole number by this share is that number. */
  private static final double ROUNDING = 1e-11;

  static LotLadder of(Share share, double target, double minTrade) {
    return new LotLadder(
        share, target, Math.max(1, Math.ceil(minTrade / (share.lot() * share.price()))));
  }

  private double lots(long rung) {
    return rung == 0 ? 0 : Long.signum(rung) * (leastLots - 1) + rung;
  }

  /** Returns the shares that a rung trades, as on paper: three lots of 0.1 are 0.3. */
  double quantity(long rung) {
    return BigDecimal.valueOf(share.lot()).multiply(BigDecimal.valueOf(lots(rung))).doubleValue();
  }

  double amount(long rung) {
    return rung == 0 ? 0 : lots(rung) * share.lot() * share.price();
  }

  /** Returns the position's value after a trade. */
  double value(long rung) {
    double value = share.value() + amount(rung);
    return Math.abs(value) <= ROUNDING * Math.abs(share.value()) ? 0 : value;
  }

  double gap(long rung) {
    return Math.abs(value(rung) - target);
  }

  /** Rounding must not open a position that is not wanted, or one on the other side. */
  boolean allows(long rung) {
    double value = value(rung);
    return rung == 0
        || value == 0
        || value * target > 0
        || (value * share.value() > 0 && Math.abs(value) < Math.abs(share.value()));
  }

  boolean isSettled() {
    return target == share.value();
  }

  long nearest() {
    if (isSettled()) {
      return 0;
    }
    double lots = (target - share.value()) / (share.lot() * share.price());
    long below =
        (long) (Math.signum(lots) * Math.max(0, Math.floor(Math.abs(lots)) - leastLots + 1));
    return LongStream.of(0, below - 1, below, below + 1)
        .filter(this::allows)
        .boxed()
        .min(Comparator.comparingDouble(this::gap))
        .orElseThrow();
  }
}
