package org.esscher.internal.selection;

import java.util.ArrayList;
import java.util.List;
import org.esscher.api.Vector;

/** The weighted sum of the misses of a mandate's limits, as weights change one at a time. */
public final class Misses {
  /** Less than is ever reported, so that a search which uses it up raises no alarm. */
  private static final double TOLERATED = Gauge.NEGLIGIBLE / 2;

  private final double[] weights;
  private final List<List<Reading>> byAsset = new ArrayList<>();

  private record Reading(Gauge gauge, Figure figure) {
    double penalty(double value) {
      double miss = gauge.miss(value);
      return miss > TOLERATED ? gauge.urgency() * miss : 0;
    }
  }

  Misses(List<Gauge> gauges, Vector weights) {
    this.weights = weights.toArray();
    for (int j = 0; j < weights.size(); j++) {
      byAsset.add(new ArrayList<>());
    }
    for (Gauge gauge : gauges) {
      Reading reading = new Reading(gauge, gauge.figure().apply(weights));
      gauge.assets().forEach(asset -> byAsset.get(asset).add(reading));
    }
  }

  /** Returns how much the sum would rise if one asset had another weight. */
  public double riseIf(int asset, double weight) {
    double rise = 0;
    for (Reading reading : byAsset.get(asset)) {
      Figure figure = reading.figure();
      rise +=
          reading.penalty(figure.valueIf(asset, weights[asset], weight))
              - reading.penalty(figure.value());
    }
    return rise;
  }

  /** Gives one asset another weight. */
  public void set(int asset, double weight) {
    for (Reading reading : byAsset.get(asset)) {
      reading.figure().follow(asset, weights[asset], weight);
    }
    weights[asset] = weight;
  }
}
