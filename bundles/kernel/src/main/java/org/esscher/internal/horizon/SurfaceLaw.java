package org.esscher.internal.horizon;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.some;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.esscher.api.Carry;
import org.esscher.api.Clock;
import org.esscher.api.Fit;
import org.esscher.api.Interval;
import org.esscher.api.Margin;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.Surface;
import org.esscher.api.Vector;
import org.esscher.internal.Toolset;
import org.esscher.law.JointLaw;
import org.esscher.numerics.internal.Figures;
import org.esscher.spi.Remarks;

/** A surface's law at any maturity, and how far that lies from its quotes. */
final class SurfaceLaw implements ImpliedLaw {
  private static final String EXTRAPOLATED = "extrapolated";

  /** A maturity is far if it is this many times beyond the last expiry, or before the first. */
  private static final double FAR_IN_TIME = 2;

  /** A strike is far if it is this many sigmas beyond the last quote. */
  private static final double FAR_IN_STRIKE = 1;

  /** Where a slice does not say what was quoted, quotes are taken to reach this many sigmas. */
  private static final Interval USUAL_QUOTES = new Interval(-2, 2);

  /**
   * The share of the clock's edge at which {@code theta + sigma^2 / 2} is held between and beyond
   * slices.
   */
  private static final double CEILING = 0.98;

  /** A smaller change of {@code theta / sigma} moves no vol by as much as the surface errs. */
  private static final double VISIBLE_SKEW = 0.01;

  private final Model model;
  private final Surface surface;
  private final Clock clock;

  SurfaceLaw(Toolset tools, Model model, Surface surface) {
    this.model = model;
    this.surface = surface;
    clock = tools.clock(model, surface.clock()).clock();
  }

  @Override
  public Carry carry() {
    return surface.carry();
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public Margin margin(int asset, double years) {
    Surface.Slice slice = slice(asset, years);
    return Margin.martingale(clock, slice.theta() - excess(asset, slice), slice.sigma(), 1);
  }

  private Surface.Slice slice(int asset, double years) {
    return Surface.Slice.at(surface.slices().get(asset), years);
  }

  /**
   * Returns how far theta must fall to keep the expected price finite, as it must at long
   * maturities.
   */
  private double excess(int asset, Surface.Slice slice) {
    double own =
        surface.slices().get(asset).stream().mapToDouble(SurfaceLaw::pole).max().orElseThrow();
    return Math.max(0, pole(slice) - Math.max(own, CEILING * clock.edge()));
  }

  private static double pole(Surface.Slice slice) {
    return slice.theta() + slice.sigma() * slice.sigma() / 2;
  }

  @Override
  public Horizon at(double years) {
    int n = model.assets().size();
    List<Margin> margins = IntStream.range(0, n).mapToObj(j -> margin(j, years)).toList();
    Vector mu = Vector.of(n, j -> margins.get(j).mu() + carry().growth(j) * years);
    Vector sigma = Vector.of(n, j -> margins.get(j).sigma());
    Matrix spread = Matrix.of(n, n, (i, j) -> correlation(i, j) * (sigma.get(i) * sigma.get(j)));
    Vector theta = Vector.of(n, j -> margins.get(j).theta());
    return new Horizon(new JointLaw(clock, mu, theta, spread), 1);
  }

  private double correlation(int i, int j) {
    double fitted = model.diffusion().correlation().get(i, j);
    return i == j || surface.impliedCorrelation().isEmpty()
        ? fitted
        : surface.impliedCorrelation().get().moved(fitted);
  }

  @Override
  public void checkMaturity(List<Integer> assets, double years, Remarks remarks) {
    List<String> bare = named(assets, j -> !isQuoted(j));
    if (!bare.isEmpty()) {
      remarks.warn(
          "no-quotes",
          "The surface has no quotes for %s. Its level there is that of the returns, and its skew that of the other assets. Add quotes, or leave such assets out."
              .formatted(some(bare)));
    }
    List<Integer> far = assets.stream().filter(j -> isQuoted(j) && isFar(j, years)).toList();
    if (!far.isEmpty()) {
      DoubleSummaryStatistics quoted =
          far.stream()
              .flatMap(j -> surface.slices().get(j).stream())
              .mapToDouble(Surface.Slice::maturity)
              .summaryStatistics();
      String first =
          quoted.getMin() == quoted.getMax() ? "at " : "from " + time(quoted.getMin()) + " to ";
      remarks.warn(
          EXTRAPOLATED,
          "The surface is extrapolated to %s, far from the quotes of %s, which expire %s. It keeps the vol and skew of the nearest expiry. Take a maturity or horizon near those, or add quotes."
              .formatted(time(years), some(named(far, j -> true)), first + time(quoted.getMax())));
    }
    List<String> held =
        named(assets, j -> excess(j, slice(j, years)) > VISIBLE_SKEW * slice(j, years).sigma());
    if (!held.isEmpty()) {
      remarks.warn(
          EXTRAPOLATED,
          "At %s, the skew of %s is lowered to keep the expected price finite. Take a maturity that is quoted, or a model with lighter tails."
              .formatted(time(years), some(held)));
    }
  }

  private List<String> named(List<Integer> assets, Predicate<Integer> test) {
    return assets.stream().filter(test).map(model.assets()::get).toList();
  }

  private String time(double years) {
    String periods = brief(Math.round(10 * years * model.periodsPerYear()) / 10.0);
    return fixed(years, 3)
        + " years ("
        + periods
        + (periods.equals("1") ? " period)" : " periods)");
  }

  private boolean isQuoted(int asset) {
    return model
        .fit()
        .flatMap(Fit::smiles)
        .filter(fit -> Double.isNaN(fit.arpe().get(asset)))
        .isEmpty();
  }

  private boolean isFar(int asset, double years) {
    List<Surface.Slice> own = surface.slices().get(asset);
    return years > FAR_IN_TIME * own.get(own.size() - 1).maturity()
        || FAR_IN_TIME * years < own.get(0).maturity();
  }

  @Override
  public void checkStrikes(
      List<Integer> assets,
      Vector shares,
      double years,
      double forward,
      Vector strikes,
      Remarks remarks) {
    List<Interval> reaches = assets.stream().map(j -> reach(j, years)).toList();
    Interval near =
        new Interval(
            forward * shares.dot(Vector.of(shares.size(), j -> reaches.get(j).lower())),
            forward * shares.dot(Vector.of(shares.size(), j -> reaches.get(j).upper())));
    List<String> far =
        Arrays.stream(strikes.toArray())
            .filter(strike -> !near.contains(strike))
            .mapToObj(Figures::brief)
            .toList();
    if (!far.isEmpty() && assets.stream().anyMatch(this::isQuoted)) {
      String named = (far.size() == 1 ? "strike " : "strikes ") + some(far);
      remarks.warn(
          EXTRAPOLATED,
          "The surface is extrapolated to the %s. At this maturity the quotes speak of strikes from about %s to %s. Beyond those, prices rest on the clock's tails alone."
              .formatted(named, brief(near.lower()), brief(near.upper())));
    }
  }

  /**
   * Returns the strikes over the forward that are near the quotes of the slices around a maturity.
   */
  private Interval reach(int asset, double years) {
    List<Surface.Slice> own = surface.slices().get(asset);
    int upTo = (int) own.stream().filter(each -> each.maturity() <= years).count();
    int before = (int) own.stream().filter(each -> each.maturity() < years).count();
    Interval early = quoted(asset, own.get(Math.max(0, upTo - 1)));
    Interval late = quoted(asset, own.get(Math.min(own.size() - 1, before)));
    double sigma = slice(asset, years).sigma();
    return new Interval(
        Math.exp(sigma * (Math.min(early.lower(), late.lower()) - FAR_IN_STRIKE)),
        Math.exp(sigma * (Math.max(early.upper(), late.upper()) + FAR_IN_STRIKE)));
  }

  /** Returns the range of a slice's quotes, in its sigmas from the forward. */
  private Interval quoted(int asset, Surface.Slice slice) {
    DoubleUnaryOperator standard =
        moneyness ->
            (Math.log(moneyness) - carry().growth(asset) * slice.maturity()) / slice.sigma();
    Optional<Interval> range = slice.moneyness();
    return range.isEmpty()
        ? USUAL_QUOTES
        : new Interval(
            standard.applyAsDouble(range.get().lower()),
            standard.applyAsDouble(range.get().upper()));
  }
}
