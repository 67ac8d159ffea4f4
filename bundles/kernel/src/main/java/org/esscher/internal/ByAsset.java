package org.esscher.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.api.Vector;

/** Numbers by asset, such as weights: as maps, and as vectors that follow a list of names. */
public final class ByAsset {
  private ByAsset() {}

  public static double net(Map<String, Double> weights) {
    return weights.values().stream().mapToDouble(weight -> weight).sum();
  }

  public static double gross(Map<String, Double> weights) {
    return weights.values().stream().mapToDouble(Math::abs).sum();
  }

  /** Returns the numbers of some assets, with 0 for one that is not named. */
  public static Vector over(List<String> assets, Map<String, Double> named) {
    return Vector.of(assets.size(), j -> named.getOrDefault(assets.get(j), 0.0));
  }

  /** Returns the numbers that are not 0, of all assets but some. */
  public static Map<String, Double> besides(List<String> assets, Map<String, Double> named) {
    Map<String, Double> rest = new LinkedHashMap<>(named);
    assets.forEach(rest::remove);
    rest.values().removeIf(number -> number == 0);
    return Collections.unmodifiableMap(rest);
  }

  public static Map<String, Double> named(List<String> assets, Vector numbers) {
    return named(assets, numbers::get, any -> true);
  }

  /** Names the numbers at some indices, in the order of the assets. */
  public static Map<String, Double> named(
      List<String> assets, IntToDoubleFunction number, IntPredicate wanted) {
    Map<String, Double> named = new LinkedHashMap<>();
    IntStream.range(0, assets.size())
        .filter(wanted)
        .forEach(j -> named.put(assets.get(j), number.applyAsDouble(j)));
    return Collections.unmodifiableMap(named);
  }

  /** Returns the members of each group, such as a sector, given each asset's group. */
  public static Map<String, List<String>> grouped(Map<String, String> groups) {
    Map<String, List<String>> members = new TreeMap<>();
    groups.forEach(
        (asset, name) -> members.computeIfAbsent(name, k -> new ArrayList<>()).add(asset));
    return members;
  }

  /** Returns the positions of the weights that are not 0. */
  public static List<Integer> held(Vector weights) {
    return IntStream.range(0, weights.size()).filter(j -> weights.get(j) != 0).boxed().toList();
  }
}
