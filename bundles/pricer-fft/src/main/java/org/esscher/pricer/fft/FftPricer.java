package org.esscher.pricer.fft;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Pricer;
import org.esscher.spi.Workers;

/**
 * Carr and Madan's method (J. Comput. Finance 2, 1999), with the damping taken from the model's
 * strip.
 *
 * <p>One uniform grid cannot both resolve the poles and reach the end of a slowly decaying
 * transform. So the frequencies are split into {@link FrequencyBand}s of growing width, each with a
 * small FFT.
 */
@ServiceProvider(value = Pricer.class, resolution = Resolution.OPTIONAL)
public final class FftPricer implements Pricer {

  /** So many span 18 powers of ten, beyond which the payoff's own transform is negligible. */
  private static final int MOST_BANDS = 30;

  /** Higher bands that add less than this share of the forward are left out. */
  private static final double NEGLIGIBLE = 1e-14;

  /** The largest error, as a share of the forward, of a price that is returned. */
  private static final double USABLE = 1e-7;

  @Override
  public String id() {
    return "fft";
  }

  @Override
  public String description() {
    return "Carr-Madan fast Fourier transform";
  }

  @Override
  public List<OptionValue> price(Margin law, Vector logStrikes) {
    OptionValue[] values = new OptionValue[logStrikes.size()];
    for (boolean calls : new boolean[] {false, true}) {
      int[] chosen =
          IntStream.range(0, values.length)
              .filter(i -> (logStrikes.get(i) >= 0) == calls)
              .toArray();
      if (chosen.length > 0) {
        Vector own = Vector.of(chosen.length, i -> logStrikes.get(chosen[i]));
        List<OptionValue> side = priceSide(law, DampingLine.of(law, calls), own);
        for (int i = 0; i < chosen.length; i++) {
          values[chosen[i]] = side.get(i);
        }
      }
    }
    return List.of(values);
  }

  private static List<OptionValue> priceSide(Margin law, DampingLine damping, Vector logStrikes) {
    double drift = law.mu() * law.periods();
    double[] sums = new double[logStrikes.size()];
    double nearest =
        IntStream.range(0, sums.length)
            .mapToDouble(i -> Math.abs(logStrikes.get(i) - drift))
            .min()
            .orElseThrow();
    double error = 0;
    for (int index = 0; index < MOST_BANDS; index++) {
      Workers.stopIfInterrupted();
      FrequencyBand band = new FrequencyBand(law, damping, index);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += band.at(logStrikes.get(i) - drift);
      }
      error += band.error();
      // Later bands are narrower still, or too faint to matter.
      if (band.reach() < nearest || band.remainder() < NEGLIGIBLE) {
        break;
      }
    }
    List<OptionValue> values = new ArrayList<>();
    for (int i = 0; i < sums.length; i++) {
      double logStrike = logStrikes.get(i);
      double undamp = Math.exp((1 - damping.line()) * logStrike);
      double residue = damping.isBetweenPoles() ? Math.exp(Math.min(logStrike, 0)) : 0;
      double bound = undamp * (error + NEGLIGIBLE);
      if (!(bound <= USABLE)) {
        throw new NoSolutionException(
            "The FFT cannot price the option at strike / forward = %s accurately. Try another pricer."
                .formatted(Math.exp(logStrike)));
      }
      values.add(OptionValue.bounded(undamp * sums[i] + residue, bound, logStrike));
    }
    return values;
  }
}
