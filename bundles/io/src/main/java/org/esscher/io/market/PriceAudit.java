package org.esscher.io.market;

import java.util.ArrayList;
import java.util.List;
import org.esscher.Window;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Require;
import org.esscher.api.Vector;
import org.esscher.numerics.internal.Splits;

/** Looks for prices that are probably wrong. It warns, and changes nothing unless asked. */
public final class PriceAudit {

  private PriceAudit() {}

  /**
   * Returns a warning for jumps that look like unadjusted splits, for stale prices, and for dates
   * on weekends.
   */
  public static List<String> warnings(PriceHistory history) {
    Matrix prices = history.prices();
    double[][] returns = new double[prices.rows()][prices.columns()];
    for (int j = 0; j < prices.columns(); j++) {
      double last = Double.NaN;
      for (int day = 0; day < returns.length; day++) {
        returns[day][j] = Math.log(prices.get(day, j) / last);
        last = Double.isNaN(prices.get(day, j)) ? last : prices.get(day, j);
      }
    }
    List<Remark> remarks = new ArrayList<>();
    Splits.among(Matrix.of(returns), history.dates(), history.assets())
        .ifPresent(text -> remarks.add(Remark.warning("likely-split", text)));
    remarks.addAll(Window.audit(history));
    return Remark.notes(remarks);
  }

  /** Returns the same but for the splits. {@link Window#audit} gives them typed. */
  public static List<String> notes(PriceHistory history) {
    return Remark.notes(Window.audit(history));
  }

  /**
   * Returns a history without each price that has stood still for so many days. It never looks
   * ahead.
   */
  public static PriceHistory withoutStale(PriceHistory history, int days) {
    Require.positive("The number of stale days", days);
    double[][] prices = history.prices().toArray();
    for (int j = 0; j < history.assets().size(); j++) {
      Vector own = history.prices().column(j);
      int repeats = 0;
      for (int day = 1; day < own.size(); day++) {
        repeats = own.get(day) == own.get(day - 1) ? repeats + 1 : 0;
        prices[day][j] = repeats >= days ? Double.NaN : prices[day][j];
      }
    }
    return new PriceHistory(history.dates(), history.assets(), Matrix.of(prices));
  }
}
