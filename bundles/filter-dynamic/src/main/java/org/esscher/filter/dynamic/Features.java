package org.esscher.filter.dynamic;

import org.esscher.numerics.Rows;

/**
 * What one asset's past says of each next day's variance. Entry {@code t} is known before return
 * {@code t}, and the last one is tomorrow's.
 *
 * @param level the long-run variance
 * @param size the log of the variance that its mean absolute return suggests, over the level
 * @param falls the same for its recent falls
 * @param squares each return's square over its level; NaN while the price is stale
 */
record Features(double[] level, double[] size, double[] falls, double[] squares) {
  /**
   * The variance over the squared mean absolute value, for daily returns; 1.57 for a normal law.
   */
  private static final double SIZE_TO_VARIANCE = 1.8;

  /** These keep the logs finite in a dead calm. */
  private static final double LEAST_SIZE = 0.02;

  private static final double LEAST_FALLS = 0.05;

  /**
   * A price that stands still for a second day is stale. That is no sign of calm, so the averages
   * wait, and the move that ends it counts as that of all those days.
   */
  static Features of(double[] returns, Constants constants) {
    int days = returns.length;
    double levelDecay = constants.decay("level-decay");
    double sizeDecay = constants.decay("size-decay");
    double fallDecay = constants.decay("fall-decay");
    Features features =
        new Features(
            new double[days + 1], new double[days + 1], new double[days + 1], new double[days]);
    double level = Rows.dot(returns, returns) / days;
    double falls = level;
    double size = 0;
    for (double each : returns) {
      size += Math.abs(each) / days;
    }
    int still = 0;
    for (int day = 0; ; day++) {
      features.level[day] = level;
      features.size[day] = Math.log(SIZE_TO_VARIANCE * size * size / level + LEAST_SIZE);
      features.falls[day] = Math.log(falls / level + LEAST_FALLS);
      if (day == days) {
        return features;
      }
      double move = still > 1 ? returns[day] / Math.sqrt(still) : returns[day];
      still = move == 0 ? still + 1 : 0;
      features.squares[day] = still > 1 ? Double.NaN : move * move / level;
      if (still <= 1) {
        level += (1 - levelDecay) * (move * move - level);
        size += (1 - sizeDecay) * (Math.abs(move) - size);
        falls += (1 - fallDecay) * ((move < 0 ? 2 * move * move : 0) - falls);
      }
    }
  }

  /** Returns the number of rows at the end on which the price was stale. */
  int staleRows() {
    int rows = 0;
    while (rows < squares.length && Double.isNaN(squares[squares.length - 1 - rows])) {
      rows++;
    }
    return rows;
  }
}
