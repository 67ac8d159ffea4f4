package org.esscher;

import java.util.Optional;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Require;

/**
 * A market to simulate. Returns follow one model, and each Wednesday's smiles are that model's,
 * with noise.
 *
 * @param assets the number of assets
 * @param days the number of daily returns
 * @param seed the seed of the random numbers
 * @param model a model's name or a subordinator's id; if empty, the default one
 * @param noise the standard deviation of the log of a quote's error
 */
public record Simulation(int assets, int days, long seed, Optional<String> model, double noise) {
  /** The built-in sample: 20 assets, and a year more than one window. */
  public static final Simulation SAMPLE = new Simulation(20, 1760, 2018, Optional.empty(), 0.01);

  private static final long MOST_PRICES = 50_000_000;

  /** Checks the sizes. */
  public Simulation {
    if (assets < 1
        || assets > 5000
        || days < 5
        || days > 100_000
        || (long) assets * days > MOST_PRICES) {
      throw new InvalidInputException(
          "A simulated market has 1 to 5000 assets, 5 to 100000 days and at most %s prices, but %s assets and %s days were asked for."
              .formatted(MOST_PRICES, assets, days));
    }
    Require.nonNegative("The noise", noise);
  }

  /**
   * A simulated market.
   *
   * @param market the data
   * @param truth the model that made it
   */
  public record Result(Market market, Model truth) {}
}
