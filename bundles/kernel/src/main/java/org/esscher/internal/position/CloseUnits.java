package org.esscher.internal.position;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.List;
import org.esscher.api.InvalidInputException;
import org.esscher.spi.Remarks;

/**
 * Tells from the prices that a book gives whether last closes can stand in for those that it lacks.
 */
public final class CloseUnits {
  /** A price this many times off its close is in another unit, such as pounds for pence. */
  private static final double OTHER_UNIT = 30;

  /** A price this many times off its close may be in another currency, or follow a split. */
  static final double FAR = 1.5;

  private CloseUnits() {}

  /**
   * Refuses to value or trade some assets at closes in another unit, and warns if most closes are
   * far off.
   */
  public static void check(
      List<Share> shares, List<String> atClose, LastCloses closes, Remarks remarks) {
    if (atClose.isEmpty()) {
      return;
    }
    int compared = 0;
    boolean otherUnit = false;
    List<String> far = new ArrayList<>();
    for (Share share : shares) {
      double close = closes.of(share.name());
      if (share.atClose() || !(share.price() > 0 && close > 0)) {
        continue;
      }
      double factor = Math.max(share.price() / close, close / share.price());
      compared++;
      otherUnit |= factor > OTHER_UNIT;
      if (factor > FAR) {
        far.add("%s at %s against %s".formatted(share.name(), brief(share.price()), brief(close)));
      }
    }
    String text =
        "The book lacks the prices of %s, and the last closes seem to be in another unit or currency than the book, which has %s. Give each a row with its price, and a quantity of 0 if it is not held."
            .formatted(some(atClose), some(far));
    if (otherUnit) {
      throw new InvalidInputException(text);
    }
    if (2 * far.size() > compared) {
      remarks.warn("far-closes", text);
    }
  }
}
