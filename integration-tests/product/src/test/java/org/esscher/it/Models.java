package org.esscher.it;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.Esscher;
import org.esscher.Simulation;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/** Small models and markets for tests. */
final class Models {
  static final Esscher ESSCHER = Esscher.load();
  static final Vector WEIGHTS = Vector.of(0.5, 0.3, 0.2);

  private Models() {}

  /** Names a clock by its id, and its parameters' values in the family's order. */
  static ClockSpec clock(String id, double... values) {
    List<Parameter> parameters = ESSCHER.catalogue().get(Subordinator.class, id).parameters();
    Map<String, Double> named = new LinkedHashMap<>();
    for (int k = 0; k < values.length; k++) {
      named.put(parameters.get(k).name(), values[k]);
    }
    return new ClockSpec(id, named);
  }

  /**
   * Returns three correlated assets with daily sizes, whose skews are a multiple of their sigmas.
   */
  static Model threeAssets(ClockSpec clock, double skew) {
    Vector sigma = Vector.of(0.015, 0.02, 0.01);
    return Model.historical(
        List.of("A", "B", "C"),
        252,
        Vector.of(3, j -> 3e-4 - skew * sigma.get(j)),
        new Diffusion(sigma, Matrix.of(3, 3, (i, j) -> i == j ? 1 : 0.2 + 0.1 * (i + j))),
        new Measure(clock, Vector.of(3, j -> skew * sigma.get(j))));
  }

  static Simulation.Result market(String model, int assets, int days, double noise) {
    return ESSCHER.simulate(new Simulation(assets, days, 7, Optional.of(model), noise));
  }
}
