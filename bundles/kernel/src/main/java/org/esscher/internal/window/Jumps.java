package org.esscher.internal.window;

import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.numerics.internal.Splits;
import org.esscher.spi.Remarks;

/**
 * Jumps in calm assets that may be no real moves, though they match no usual split. Many are real,
 * so one is a warning only where it moves a portfolio's risk.
 */
public final class Jumps {
  private static final String CODE = "odd-jump";

  /** Jumps that add a smaller share to a portfolio's variance move none of its figures by much. */
  private static final double LEAST_SHARE = 0.1;

  /** The weight of yesterday in a forecast of the variance, and its decay from day to day. */
  private static final double LATEST_WEIGHT = 0.02;

  private static final double DECAY = 0.97;

  private final Matrix returns;
  private final List<List<Integer>> rows;

  private Jumps(Matrix returns) {
    this.returns = returns;
    rows = Splits.ofOddRatios(returns);
  }

  /** Names a window's jumps. Nothing is known yet of the holdings, so equal ones stand in. */
  static void check(Matrix returns, List<LocalDate> dates, List<String> assets, Remarks remarks) {
    Jumps jumps = new Jumps(returns);
    List<String> found = new ArrayList<>();
    for (int j = 0; j < assets.size(); j++) {
      for (int row : jumps.rows.get(j)) {
        found.add(Splits.describe(assets.get(j), dates.get(row), returns.get(row, j)));
      }
    }
    if (!found.isEmpty()) {
      String text =
          "These jumps stand alone among calm days, as an unadjusted split or spin-off does, and are used as they are: %s. Check that the prices are adjusted."
              .formatted(some(found));
      boolean material = jumps.moveTheRiskOf(Vector.of(assets.size(), j -> 1));
      remarks.add(material ? Remark.warning(CODE, text) : Remark.note(CODE, text));
    }
  }

  private boolean moveTheRiskOf(Vector weights) {
    int days = returns.rows();
    double[][] calm = returns.toArray();
    double added = 0;
    for (int j = 0; j < weights.size(); j++) {
      for (int row : rows.get(j)) {
        double share = Math.max(1.0 / days, LATEST_WEIGHT * Math.pow(DECAY, days - 1 - row));
        added += share * Math.pow(weights.get(j) * calm[row][j], 2);
        calm[row][j] = 0;
      }
    }
    double variance = 0;
    for (double[] day : calm) {
      double move = Vector.of(day.length, j -> weights.get(j) * day[j]).known().sum();
      variance += move * move / days;
    }
    return added > LEAST_SHARE * variance;
  }

  /** What the jumps of a window mean for some weights. */
  public static final class Held {

    private final List<Remark> said;
    private final List<String> culprits = new ArrayList<>();

    public Held(Snapshot window, Vector weights) {

      said = window.remarks().stream().filter(each -> each.code().equals(CODE)).toList();
      if (said.isEmpty()) {
        return;
      }
      Jumps jumps = new Jumps(window.returns());
      if (jumps.moveTheRiskOf(weights)) {
        IntStream.range(0, weights.size())
            .filter(j -> weights.get(j) != 0 && !jumps.rows.get(j).isEmpty())
            .forEach(j -> culprits.add(window.assets().get(j)));
      }
    }

    /** Tells whether a warning is on lone jumps that leave the risk of these weights alone. */
    public boolean escapes(Remark warning) {
      return warning.code().equals(CODE) && culprits.isEmpty();
    }

    /** Returns a warning if jumps that were only noted move the risk of these weights. */
    public Optional<Remark> warning() {
      if (culprits.isEmpty() || said.get(0).isWarning()) {
        return Optional.empty();
      }
      String text =
          "This portfolio's risk rests in part on lone jumps in %s, which may be no real moves. Check that those prices are adjusted.";
      return Optional.of(Remark.warning(CODE, text.formatted(some(culprits))));
    }
  }
}
