package org.esscher.rule;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.spi.Remarks;

/** Tells the user when a rule's shares could not be made equal. */
final class Evenness {
  /** A spread below this share of the mean is the search's tolerance, and no limit's doing. */
  private static final double ROUNDING = 1e-3;

  private Evenness() {}

  static void noteIfUneven(Vector shares, String what, Remarks remarks) {
    DoubleSummaryStatistics spread = Arrays.stream(shares.toArray()).summaryStatistics();
    if (spread.getMax() - spread.getMin() > ROUNDING * spread.getAverage()) {
      remarks.add(
          Remark.note("uneven", "The limits keep the " + what + " from being equal.").on(what));
    }
  }
}
