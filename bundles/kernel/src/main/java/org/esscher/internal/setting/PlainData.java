package org.esscher.internal.setting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.esscher.Weights;
import org.esscher.api.Interval;

/** Writes values as the texts, numbers, lists and maps that their types read again exactly. */
public final class PlainData {
  private PlainData() {}

  /** Adds a setting's value to a description, unless it is an empty optional. */
  public static void put(Map<String, Object> description, Setting<?> setting, Object value) {
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(present -> put(description, setting, present));
    } else if (value instanceof OptionalDouble optional) {
      optional.ifPresent(present -> put(description, setting, present));
    } else if (value instanceof OptionalInt optional) {
      optional.ifPresent(present -> put(description, setting, present));
    } else {
      description.put(setting.key(), of(value));
    }
  }

  private static Object of(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> members = new LinkedHashMap<>();
      map.forEach((name, member) -> members.put(name.toString(), of(member)));
      return members;
    } else if (value instanceof List<?> list) {
      return new ArrayList<>(list.stream().map(PlainData::of).toList());
    } else if (value instanceof Named<?> named) {
      return of(Map.of(named.name(), named.value()));
    } else if (value instanceof Source<?> source) {
      return of(source.file().isPresent() ? source.file().get() : source.inline().orElseThrow());
    } else if (value instanceof Interval range) {
      return of(List.of(range.lower(), range.upper()));
    } else if (value instanceof RequestTypes.Members group) {
      return of(List.of(group.assets(), group.range().lower(), group.range().upper()));
    } else if (value instanceof Weights weights && !weights.equals(Weights.EQUAL)) {
      return of(weights.over(List.of()));
    }
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }
}
