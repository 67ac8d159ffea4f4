package org.esscher.pricer.quadrature;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.esscher.api.Complex;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.numerics.FastExp;
import org.esscher.numerics.Ray;
import org.esscher.numerics.Saddle;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Pricer;
import org.esscher.spi.Workers;

/**
 * Prices each strike along its own contour through a saddle point, which keeps even tiny prices
 * relatively accurate.
 */
final class SaddlePricer implements Pricer {
  /** The largest error, as a share of the forward or the strike, of a price that is returned. */
  private static final double USABLE = 1e-10;

  /** A contour cannot pass between a pole and a strip's end that is nearer than this. */
  private static final double LEAST_ROOM = 1e-6;

  /** A price with no more error than this would gain nothing from a second contour. */
  private static final double EXACT = 1e-14;

  @Override
  public String id() {
    return "saddle";
  }

  @Override
  public List<OptionValue> price(Margin law, Vector logStrikes) {
    return IntStream.range(0, logStrikes.size())
        .mapToObj(i -> price(law, logStrikes.get(i)))
        .toList();
  }

  static OptionValue price(Margin law, double logStrike) {
    Workers.stopIfInterrupted();
    double x = logStrike - law.mu() * law.periods();
    DoubleUnaryOperator logSize =
        z ->
            law.clockTerm(Complex.of(z)).re() + logStrike - z * x - Math.log(Math.abs(z * (z - 1)));
    double pole = logStrike < 0 ? 0 : 1;
    double end = logStrike < 0 ? law.strip().lower() : law.strip().upper();
    OptionValue value = new OptionValue(0, Double.POSITIVE_INFINITY);
    if (Math.abs(end - pole) > LEAST_ROOM) {
      double guess = 1 / (law.sigma() * Math.sqrt(law.periods()));
      value = integrate(law, logStrike, Saddle.between(logSize, pole, end, guess), 0);
    }
    if (!(value.error() <= EXACT)) {
      // Between the poles there is always room, at the cost of the residue's rounding.
      double residue = Math.exp(Math.min(logStrike, 0));
      OptionValue between = integrate(law, logStrike, Saddle.between(logSize, 0, 1, 0.5), residue);
      value = value.error() <= between.error() ? value : between;
    }
    if (!(value.error() <= USABLE)) {
      throw new NoSolutionException(
          "The option at strike / forward = %s could not be priced accurately by quadrature. Try another pricer."
              .formatted(Math.exp(logStrike)));
    }
    return OptionValue.bounded(value.price(), value.error(), logStrike);
  }

  private static OptionValue integrate(
      Margin law, double logStrike, Saddle saddle, double residue) {
    double x = logStrike - law.mu() * law.periods();
    Ray.Integral integral =
        new Ray(law::clockTerm, saddle.point(), saddle.width(), x > 0)
            .integrate(
                (z, k) ->
                    FastExp.exp(logStrike + k.re() - z.re() * x, k.im() - z.im() * x)
                        .over(z.times(z.minus(1))));
    return new OptionValue(
        integral.value() + residue, integral.error() + SmileIntegral.RESIDUE_ROUNDING * residue);
  }
}
