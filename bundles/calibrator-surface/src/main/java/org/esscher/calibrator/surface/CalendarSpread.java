package org.esscher.calibrator.surface;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.esscher.api.Vector;
import org.esscher.law.Smile;
import org.esscher.numerics.Black;
import org.esscher.spi.Expansion;

/**
 * Two expiries of one asset, on a grid of strikes. At the same strike over forward, the later
 * option must cost at least as much as the earlier, so vol times root maturity must not fall.
 */
final class CalendarSpread {
  /**
   * The grid reaches this many of the later expiry's deviations to each side, and all its quotes.
   */
  private static final double REACH = 4;

  /** Strikes on each side. They crowd towards the money, where a short expiry's smile bends. */
  private static final int STRIKES = 12;

  /**
   * The least rise of the log spread for each unit of log maturity, of which flat vols give 0.5. It
   * leaves room for the strikes and maturities between those that are looked at.
   */
  private static final double LEAST_RISE = 0.006;

  /** An earlier option that costs a smaller share of the forward offers nothing to gain. */
  private static final double WORTHLESS = 1e-9;

  private final Expiry grid;
  private final double margin;

  private CalendarSpread(Expiry early, Expiry late) {
    double spread = Math.max(early.spread(), late.spread());
    double below = Math.max(REACH * spread, -late.logStrikes().lower());
    double above = Math.max(REACH * spread, late.logStrikes().upper());
    Vector shares =
        Vector.of(2 * STRIKES + 1, i -> Math.pow(Math.abs(i - STRIKES) / (double) STRIKES, 1.5));
    Vector logStrikes =
        Vector.of(shares.size(), i -> (i < STRIKES ? -below : above) * shares.get(i));
    Smile flat = new Smile(1, logStrikes, Vector.of(logStrikes.size(), i -> spread));
    grid = new Expiry(late.asset(), List.of(), flat);
    margin = LEAST_RISE * Math.log(late.maturity() / early.maturity());
  }

  /** Returns the spread from each of one asset's slices to the next. */
  static List<CalendarSpread> between(List<TrialSlice> trials) {
    return IntStream.range(1, trials.size())
        .mapToObj(s -> new CalendarSpread(trials.get(s - 1).expiry(), trials.get(s).expiry()))
        .toList();
  }

  /**
   * Tells whether one asset's slices hold arbitrage, or come so near that they might off the grid.
   */
  static boolean anyIn(ClockPricer pricer, List<TrialSlice> trials) {
    List<CalendarSpread> spreads = between(trials);
    return IntStream.range(0, spreads.size())
        .anyMatch(
            s ->
                spreads.get(s).gaps(pricer, trials.get(s), trials.get(s + 1)).largest()
                    > spreads.get(s).margin / 2);
  }

  Gaps gaps(ClockPricer pricer, TrialSlice early, TrialSlice late) {
    return new Gaps(pricer, early.withExpiry(grid), late.withExpiry(grid));
  }

  /** By how much the later slice's log spread is too low, at each strike that matters. */
  final class Gaps {
    private final ClockPricer pricer;
    private final TrialSlice early;
    private final TrialSlice late;
    private final double[] earlier;
    private final double[] later;

    private Gaps(ClockPricer pricer, TrialSlice early, TrialSlice late) {
      this.pricer = pricer;
      this.early = early;
      this.late = late;
      earlier = pricer.misses(early);
      later = pricer.misses(late);
    }

    double largest() {
      return strikes().mapToDouble(this::at).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /**
     * Returns each gap with its gradient in the earlier slice's variables, and then the later's.
     */
    List<Expansion.Piece> pieces() {
      double[][] up = pricer.slopes(early, earlier);
      double[][] down = pricer.slopes(late, later);
      IntFunction<Vector> gradient = i -> Vector.of(up[i][0], up[i][1], -down[i][0], -down[i][1]);
      return strikes().mapToObj(i -> new Expansion.Piece(at(i), gradient.apply(i))).toList();
    }

    private double at(int strike) {
      return earlier[strike] - later[strike] + margin;
    }

    private IntStream strikes() {
      Vector logStrikes = grid.smile().logStrikes();
      Vector spreads = grid.smile().spreads();
      return IntStream.range(0, spreads.size())
          .filter(
              i ->
                  Black.price(logStrikes.get(i), spreads.get(i) * Math.exp(earlier[i]))
                      > WORTHLESS);
    }
  }
}
