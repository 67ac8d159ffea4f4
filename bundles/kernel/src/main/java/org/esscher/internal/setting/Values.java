package org.esscher.internal.setting;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.Request;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remedy;

/** The values that some settings were given, and where each was written. It is immutable. */
public final class Values {
  public static final Values NONE = new Values(Map.of());

  private final Map<Setting<?>, Given> given;

  /** Values by name also keep the layers of which they were merged, the earliest first. */
  private record Given(Object value, String place, List<Given> layers) {
    Given(Object value, String place) {
      this(value, place, List.of());
    }

    List<Given> inTurn() {
      return layers.isEmpty() ? List.of(this) : layers;
    }
  }

  private Values(Map<Setting<?>, Given> given) {
    this.given = given;
  }

  /** Reads a map by key, such as {@link RequestSettings#describe} gives. */
  public static Values of(List<Setting<?>> settings, Map<String, ?> plain) {
    Values values = NONE;
    for (Setting<?> setting : settings) {
      Object value = plain.get(setting.key());
      values = value == null ? values : values.with(setting, value, Path.of(""), "");
    }
    return values;
  }

  /**
   * Returns these values with one more. It replaces an earlier one, but values by name replace only
   * those of the same name, so that no limit is lifted by the way.
   *
   * @param folder that to which paths are relative
   * @param place where a file has it, which leads any refusal; or else empty
   */
  public Values with(Setting<?> setting, Object plain, Path folder, String place) {
    Object value = at(place, () -> setting.type().read(plain, folder));
    Map<Setting<?>, Given> more = new LinkedHashMap<>(given);
    more.merge(setting, new Given(value, place), Values::merged);
    return new Values(more);
  }

  private static Given merged(Given earlier, Given later) {
    if (!(earlier.value() instanceof List<?> old && later.value() instanceof List<?> fresh)) {
      return later;
    }
    Set<String> names = fresh.stream().flatMap(Values::name).collect(Collectors.toSet());
    Stream<?> kept =
        old.stream().filter(each -> name(each).anyMatch(name -> !names.contains(name)));
    boolean byName = old.stream().anyMatch(Named.class::isInstance);
    List<Given> layers =
        byName ? Stream.concat(earlier.inTurn().stream(), Stream.of(later)).toList() : List.of();
    return new Given(Stream.concat(kept, fresh.stream()).toList(), later.place(), layers);
  }

  private static Stream<String> name(Object value) {
    return value instanceof Named<?> named ? Stream.of(named.name()) : Stream.empty();
  }

  public Values without(Setting<?> setting) {
    Map<Setting<?>, Given> fewer = new LinkedHashMap<>(given);
    fewer.remove(setting);
    return new Values(fewer);
  }

  @SuppressWarnings("unchecked") // The setting's own type has read it.
  public <T> Optional<T> get(Setting<T> setting) {
    return Optional.ofNullable(given.get(setting)).map(found -> (T) found.value());
  }

  public <T> List<T> all(Setting<List<T>> setting) {
    return get(setting).orElse(List.of());
  }

  /** Tells whether a setting has a value, and not that of a switch that is off or an empty list. */
  public boolean has(Setting<?> setting) {
    boolean mayBeBare = setting.type().arity() == Type.Arity.SEVERAL_OR_TRUE;
    return get(setting)
        .filter(value -> !value.equals(false) && (mayBeBare || !value.equals(List.of())))
        .isPresent();
  }

  /** Returns where a file has a setting, or else nothing. */
  public Optional<String> place(Setting<?> setting) {
    return Optional.ofNullable(given.get(setting))
        .map(Given::place)
        .filter(place -> !place.isEmpty());
  }

  /** Uses a setting's value, so that a refusal says where it was written. */
  public <T, R> Optional<R> map(Setting<T> setting, Function<T, R> use) {
    return at(place(setting).orElse(""), () -> get(setting).map(use));
  }

  /** Changes something by each of a setting's values in turn. */
  public <P, T> P fold(
      Setting<List<Named<T>>> setting, P first, BiFunction<P, Named<T>, P> change) {
    return map(setting, all -> Named.each(change).apply(first, all)).orElse(first);
  }

  /** Changes a request by a setting's value, or by each layer of its values by name in turn. */
  <T> Request inTurn(Setting<T> setting, Request first, BiFunction<Request, T, Request> change) {
    Request request = first;
    for (Given layer :
        Optional.ofNullable(given.get(setting)).map(Given::inTurn).orElse(List.of())) {
      Request old = request;
      request =
          new Values(Map.of(setting, layer))
              .map(setting, value -> change.apply(old, value))
              .orElse(old);
    }
    return request;
  }

  /** Returns a request with what some settings set in it. */
  public Request applyTo(Request base, List<Setting<?>> settings, Tables tables) {
    Request request = base;
    for (Setting<?> setting : settings) {
      request = setting.applyTo(request, this, tables);
    }
    return request;
  }

  /** Returns all values as plain data, by key. */
  public Map<String, Object> plain() {
    Map<String, Object> byKey = new LinkedHashMap<>();
    given.forEach((setting, found) -> PlainData.put(byKey, setting, found.value()));
    return byKey;
  }

  /** Does some work, and puts a place before any refusal. */
  public static <R> R at(String place, Supplier<R> work) {
    try {
      return work.get();
    } catch (InvalidInputException wrong) {
      throw place.isEmpty()
          ? wrong
          : new InvalidInputException(place + ": " + wrong.getMessage(), wrong)
              .mendedBy(wrong.remedies().toArray(Remedy[]::new));
    }
  }
}
