package org.esscher.internal.position;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.esscher.api.Interval;
import org.esscher.api.Vector;

/**
 * The part of a wealth that a search may allot. The search's weights add up to 1, so its limits are
 * scaled to that part.
 *
 * @param share the part, as a share of the wealth
 * @param kept the weights of the positions that stay as they are
 */
public record Budget(double share, Map<String, Double> kept) {
  /** Weights that are written to six decimals miss 1 by about this much. */
  public static final double ROUNDING = 1e-6;

  public static final Budget WHOLE = new Budget(1, Map.of());

  /** Returns the names that limits may speak of. */
  public List<String> namesBeside(List<String> assets) {
    return Stream.concat(assets.stream(), kept.keySet().stream()).toList();
  }

  /**
   * Returns the range that is left of a limit, in the search's weights. A kept position that breaks
   * a cap leaves 0.
   */
  public Interval left(Interval range, double used) {
    double upper =
        (used == 0 ? range.upper() : Math.max(range.upper() - used, Math.min(0, range.upper())))
            / share;
    return new Interval((range.lower() - used) / share, upper);
  }

  public Vector toWealth(Vector weights) {
    return Vector.of(weights.size(), j -> share * weights.get(j));
  }

  public Vector fromWealth(Vector weights) {
    return Vector.of(weights.size(), j -> weights.get(j) / share);
  }
}
