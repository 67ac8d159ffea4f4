package org.esscher;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.Require;
import org.jspecify.annotations.Nullable;

/**
 * Shares of wealth by asset, or the same share for each asset that a model has. It is immutable.
 */
public final class Weights {
  /** The same weight for each of a model's assets. */
  public static final Weights EQUAL = new Weights(Optional.empty());

  private final Optional<Map<String, Double>> named;

  private Weights(Optional<Map<String, Double>> named) {
    this.named = named;
  }

  /** Takes weights by name. What they leave of 1 is cash. */
  public static Weights of(Map<String, Double> byAsset) {
    byAsset.forEach(Require::finite);
    return new Weights(Optional.of(Collections.unmodifiableMap(new LinkedHashMap<>(byAsset))));
  }

  /**
   * Returns the weights by name. Equal weights are spread over the given assets, and others ignore
   * them.
   */
  public Map<String, Double> over(List<String> assets) {
    Map<String, Double> equal = new LinkedHashMap<>();
    assets.forEach(asset -> equal.merge(asset, 1.0 / assets.size(), Double::sum));
    return named.orElse(equal);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Weights that && named.equals(that.named);
  }

  @Override
  public int hashCode() {
    return named.hashCode();
  }

  @Override
  public String toString() {
    return named.map(Map::toString).orElse("equal");
  }
}
