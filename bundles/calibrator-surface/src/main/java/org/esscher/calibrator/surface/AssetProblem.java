package org.esscher.calibrator.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.spi.Expansion;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;

/**
 * Minimise the mean absolute miss of some of one asset's slices, on a clock that stays as it is,
 * with no calendar arbitrage from each slice to the next.
 */
final class AssetProblem implements Problem {
  /** The cost of arbitrage, in log vol. Mending it costs the fit about 1 at most, so none pays. */
  private static final double PENALTY = 10;

  private final ClockPricer pricer;
  private final List<TrialSlice> trials;
  private final List<CalendarSpread> spreads;
  private final double weight;

  /** Takes the slices by rising maturity. */
  AssetProblem(ClockPricer pricer, List<TrialSlice> trials) {
    this.pricer = pricer;
    this.trials = trials;
    spreads = CalendarSpread.between(trials);
    weight = 1.0 / trials.stream().mapToInt(each -> each.expiry().size()).sum();
  }

  @Override
  public Vector start() {
    return TrialSlice.variables(trials);
  }

  @Override
  public List<Interval> bounds() {
    return TrialSlice.bounds(trials);
  }

  @Override
  public Optional<Point> at(Vector x) {
    return Searches.ifDefined(() -> evaluate(x));
  }

  Point evaluate(Vector x) {
    return new Priced(x);
  }

  List<TrialSlice> trialsAt(Vector x) {
    return IntStream.range(0, trials.size())
        .mapToObj(s -> trials.get(s).at(x, TrialSlice.SIZE * s))
        .toList();
  }

  private final class Priced implements Point {
    private final Vector x;
    private final List<TrialSlice> moved;
    private final List<double[]> misses;
    private final List<CalendarSpread.Gaps> gaps;

    Priced(Vector x) {
      this.x = x;
      moved = trialsAt(x);
      misses = moved.stream().map(pricer::misses).toList();
      gaps =
          IntStream.range(0, spreads.size())
              .mapToObj(s -> spreads.get(s).gaps(pricer, moved.get(s), moved.get(s + 1)))
              .toList();
    }

    @Override
    public Vector x() {
      return x;
    }

    @Override
    public double value() {
      return weight * misses.stream().mapToDouble(ClockPricer::total).sum()
          + PENALTY * gaps.stream().mapToDouble(each -> Math.max(0, each.largest())).sum();
    }

    @Override
    public Optional<Expansion> expand() {
      List<Expansion.Kink> kinks = new ArrayList<>();
      for (int s = 0; s < moved.size(); s++) {
        double[][] slopes = pricer.slopes(moved.get(s), misses.get(s));
        for (int i = 0; i < slopes.length; i++) {
          kinks.add(Expansion.Kink.absolute(weight, misses.get(s)[i], placed(s, slopes[i])));
        }
      }
      Vector flat = placed(0);
      for (int s = 0; s < gaps.size(); s++) {
        List<Expansion.Piece> pieces = new ArrayList<>(List.of(new Expansion.Piece(0, flat)));
        for (Expansion.Piece piece : gaps.get(s).pieces()) {
          pieces.add(new Expansion.Piece(piece.value(), placed(s, piece.gradient().toArray())));
        }
        kinks.add(new Expansion.Kink(PENALTY, pieces));
      }
      return Optional.of(
          new Expansion(List.of(new Expansion.Term(flat, Optional.empty(), kinks)), List.of()));
    }

    /** Returns a gradient in all the variables, from its entries from one slice on. */
    private Vector placed(int slice, double... entries) {
      double[] all = new double[x.size()];
      System.arraycopy(entries, 0, all, TrialSlice.SIZE * slice, entries.length);
      return Vector.of(all);
    }
  }
}
