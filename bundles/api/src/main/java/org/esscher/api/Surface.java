package org.esscher.api;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The law that options price, with one shape at every maturity. At a maturity, an asset ends at its
 * forward times {@code exp(c + theta S + sigma sqrt(S) Z)}, where {@code S} is one draw of a clock
 * that all assets share, and {@code c} makes the mean 1. It is immutable.
 */
public final class Surface {
  private final ClockSpec clock;
  private final Carry carry;
  private final List<List<Slice>> slices;
  private final Optional<ImpliedCorrelation> impliedCorrelation;

  /**
   * One asset's law at one maturity.
   *
   * @param maturity years to expiry
   * @param theta the drift per unit of clock time, over the whole maturity
   * @param sigma the volatility per root unit of clock time, over the whole maturity
   * @param moneyness the range of strike over spot that was quoted, if it is known
   */
  public record Slice(double maturity, double theta, double sigma, Optional<Interval> moneyness) {
    /** Checks the numbers. */
    public Slice {
      Require.positive("A slice's maturity", maturity);
      Require.finite("A slice's theta", theta);
      Require.positive("A slice's sigma", sigma);
      moneyness.ifPresent(range -> Require.positive("A slice's moneyness", range.lower()));
    }

    /**
     * Returns the slice at any maturity, from at least one in the order of their maturities.
     * Between two, {@code sigma^2} and {@code theta / sigma} are linear in the maturity. Outside
     * them all, {@code sigma^2 / maturity} and {@code theta / sigma} stay constant.
     */
    public static Slice at(List<Slice> known, double maturity) {
      int next = (int) known.stream().filter(each -> each.maturity < maturity).count();
      Slice late = known.get(Math.min(next, known.size() - 1));
      if (late.maturity == maturity) {
        return late;
      }
      if (next == 0 || next == known.size()) {
        double root = Math.sqrt(maturity / late.maturity);
        return new Slice(maturity, root * late.theta, root * late.sigma, Optional.empty());
      }
      Slice early = known.get(next - 1);
      double share = (maturity - early.maturity) / (late.maturity - early.maturity);
      double sigma =
          Math.sqrt((1 - share) * early.sigma * early.sigma + share * late.sigma * late.sigma);
      return new Slice(
          maturity,
          sigma * ((1 - share) * early.skew() + share * late.skew()),
          sigma,
          Optional.empty());
    }

    /** Returns {@code theta / sigma}, which sets the slope of the smile. */
    public double skew() {
      return theta / sigma;
    }
  }

  /**
   * How an index's options move the correlations of the fit to returns.
   *
   * @param shift the share of the way that each is moved: towards 1 if positive, and towards 0 if
   *     negative
   * @param errorBefore the mean of {@code |model vol / market vol - 1|} over the index's quotes,
   *     with no shift
   * @param errorAfter the same with the shift
   */
  public record ImpliedCorrelation(double shift, double errorBefore, double errorAfter) {
    /** Checks the shift. */
    public ImpliedCorrelation {
      if (!(shift >= -1 && shift < 1)) {
        throw new InvalidInputException(
            "The shift of the correlations is at least -1 and below 1, but is " + shift + ".");
      }
    }

    /** Returns one correlation between two assets, moved. */
    public double moved(double correlation) {
      return correlation + shift * (shift < 0 ? correlation : 1 - correlation);
    }
  }

  private Surface(
      ClockSpec clock,
      Carry carry,
      List<List<Slice>> slices,
      Optional<ImpliedCorrelation> impliedCorrelation) {
    this.clock = clock;
    this.carry = carry;
    this.slices = slices;
    this.impliedCorrelation = impliedCorrelation;
  }

  /** Makes a surface from at least one slice for each asset, in any order of maturities. */
  public static Surface of(ClockSpec clock, Carry carry, List<List<Slice>> slices) {
    Require.perAsset("surface.dividends", carry.dividends(), slices.size());
    return new Surface(
        clock, carry, slices.stream().map(Surface::ordered).toList(), Optional.empty());
  }

  private static List<Slice> ordered(List<Slice> own) {
    if (own.isEmpty() || own.stream().map(Slice::maturity).distinct().count() < own.size()) {
      throw new InvalidInputException(
          "Each asset of a surface needs at least one slice, and no maturity twice. Correct the slices.");
    }
    return own.stream().sorted(Comparator.comparingDouble(Slice::maturity)).toList();
  }

  /** Returns this surface with the correlations that an index's options imply. */
  public Surface withImpliedCorrelation(ImpliedCorrelation fitted) {
    return new Surface(clock, carry, slices, Optional.of(fitted));
  }

  /** Returns the clock, of which one unit of time serves every maturity. */
  public ClockSpec clock() {
    return clock;
  }

  /** Returns the rate and dividends that give the forwards. */
  public Carry carry() {
    return carry;
  }

  /** Returns each asset's slices, in the order of their maturities. */
  public List<List<Slice>> slices() {
    return slices;
  }

  /** Returns how the model's correlations are moved; nothing if they serve as they are. */
  public Optional<ImpliedCorrelation> impliedCorrelation() {
    return impliedCorrelation;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Surface that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return parts().toString();
  }

  private List<Object> parts() {
    return List.of(clock, carry, slices, impliedCorrelation);
  }
}
