package org.esscher.filter.dynamic;

import java.util.Optional;
import java.util.stream.IntStream;
import org.esscher.api.Vector;
import org.esscher.numerics.Turbulence;

/**
 * What one asset's past says of each next day's variance. Entry {@code t} is known before return
 * {@code t}, and the last one is tomorrow's.
 *
 * @param level the long-run variance
 * @param size the log of the variance that its mean absolute return suggests, over the level
 * @param falls the same for its recent falls
 * @param moves each day's return; NaN while the price is stale or missing
 * @param listed the first day with a return
 */
@SuppressWarnings("ArrayRecordComponent") // Inner loops read them, and nothing compares two.
record Features(double[] level, double[] size, double[] falls, double[] moves, int listed) {
  /**
   * The variance over the squared mean absolute value, for daily returns; 1.57 for a normal law.
   */
  private static final double SIZE_TO_VARIANCE = 1.8;

  /** These keep the logs finite in a dead calm. */
  private static final double LEAST_SIZE = 0.02;

  private static final double LEAST_FALLS = 0.05;

  /**
   * Stale prices are no sign of calm, so the averages wait while they last. Across missing days
   * they follow the market.
   */
  static Features of(double[] returns, Optional<Turbulence> market, Constants constants) {
    int days = returns.length;
    double levelDecay = constants.decay("level-decay");
    double sizeDecay = constants.decay("size-decay");
    double fallDecay = constants.decay("fall-decay");
    double[] moves = live(returns);
    int listed =
        IntStream.range(0, days).filter(day -> !Double.isNaN(returns[day])).findFirst().orElse(0);
    Features features =
        new Features(
            new double[days + 1], new double[days + 1], new double[days + 1], moves, listed);
    double level = 0;
    double size = 0;
    int count = 0;
    for (double move : moves) {
      if (!Double.isNaN(move)) {
        level += move * move;
        size += Math.abs(move);
        count++;
      }
    }
    level /= count;
    size /= count;
    double falls = level;
    double usual = level;
    Vector expected =
        market.map(known -> known.expectedFor(Vector.of(returns))).orElse(Vector.of());
    for (int day = 0; day <= days; day++) {
      features.level[day] = level;
      features.size[day] = Math.log(SIZE_TO_VARIANCE * size * size / level + LEAST_SIZE);
      features.falls[day] = Math.log(falls / level + LEAST_FALLS);
      double move = day < days ? moves[day] : Double.NaN;
      if (!Double.isNaN(move)) {
        level += (1 - levelDecay) * (move * move - level);
        size += (1 - sizeDecay) * (Math.abs(move) - size);
        falls += (1 - fallDecay) * ((move < 0 ? 2 * move * move : 0) - falls);
      } else if (day < days && day > listed && Double.isNaN(returns[day])) {
        double square = usual * expected.get(day);
        level += (1 - levelDecay) * (square - level);
        size += (1 - sizeDecay) * (Math.sqrt(square / SIZE_TO_VARIANCE) - size);
        falls += (1 - fallDecay) * (square - falls);
      }
    }
    return features;
  }

  /**
   * A price that stands still for two days or more is stale, and the move that ends it is that of
   * all those days.
   */
  private static double[] live(double[] returns) {
    double[] moves = returns.clone();
    int still = 0;
    for (int day = 0; day < moves.length; day++) {
      moves[day] = still > 1 ? moves[day] / Math.sqrt(still + 1.0) : moves[day];
      still = returns[day] == 0 ? still + 1 : 0;
      if (still > 1) {
        moves[day] = Double.NaN;
        moves[day - 1] = Double.NaN;
      }
    }
    return moves;
  }

  /** Returns the number of rows at the end on which the price was stale. */
  int staleRows() {
    int rows = 0;
    while (rows < moves.length && Double.isNaN(moves[moves.length - 1 - rows])) {
      rows++;
    }
    return rows;
  }
}
