package org.esscher.internal.setting;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * One of the values of a setting that takes {@code NAME=VALUE}.
 *
 * @param name what it applies to
 */
public record Named<T>(String name, T value) {
  /** Returns some values by name. Of two with one name, the later stays. */
  public static <T> Map<String, T> toMap(List<Named<T>> all) {
    Map<String, T> byName = new LinkedHashMap<>();
    all.forEach(each -> byName.put(each.name(), each.value()));
    return byName;
  }

  /** Returns a setter for all values, given that for one. */
  static <P, T> BiFunction<P, List<Named<T>>, P> each(BiFunction<P, Named<T>, P> setter) {
    return (first, all) -> {
      P changed = first;
      for (Named<T> one : all) {
        changed = setter.apply(changed, one);
      }
      return changed;
    };
  }
}
