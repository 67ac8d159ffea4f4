package org.esscher.internal.setting;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.esscher.Request;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a setting, from which its flag, its key in a run file or a mandate, and
 * its argument in Python are made. Two commands may give one key to different settings.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
  private final String key;
  private final Type<T> type;
  private final String label;
  private final String help;
  private final @Nullable Binding<T> binding;

  private Setting(
      String key, Type<T> type, String label, String help, @Nullable Binding<T> binding) {
    this.key = key;
    this.type = type;
    this.label = label;
    this.help = help;
    this.binding = binding;
  }

  /** Declares a setting, with the label that stands for its value in the help. */
  public static <T> Setting<T> of(String key, Type<T> type, String label) {
    return new Setting<>(key, type, label, "", null);
  }

  /** Gives its help, in which another setting is written in braces for a door to spell. */
  public Setting<T> means(String text) {
    return new Setting<>(key, type, label, text, binding);
  }

  /** Joins some groups of settings. */
  @SafeVarargs
  public static List<Setting<?>> all(List<? extends Setting<?>>... groups) {
    List<Setting<?>> all = new ArrayList<>();
    for (List<? extends Setting<?>> group : groups) {
      all.addAll(group);
    }
    return List.copyOf(all);
  }

  public String key() {
    return key;
  }

  public Type<T> type() {
    return type;
  }

  public String label() {
    return label;
  }

  public String help() {
    return help;
  }

  /** Says what it sets in a part of a request. The getter gives what the type can read again. */
  <P> Setting<T> sets(Part<P> part, Function<P, ?> getter, BiFunction<P, T, P> setter) {
    return setsFrom(part, getter, (old, value, tables) -> setter.apply(old, value));
  }

  /** Does the same for a setting that may name a table. */
  <P> Setting<T> setsFrom(Part<P> part, Function<P, ?> getter, Setter<P, T> setter) {
    Setter<Request, T> inRequest =
        (request, value, tables) ->
            part.set().apply(request, setter.set(part.get().apply(request), value, tables));
    return new Setting<>(
        key, type, label, help, new Binding<>(part.get().andThen(getter), inRequest));
  }

  Request applyTo(Request request, Values values, Tables tables) {
    Binding<T> bound = binding;
    return bound == null
        ? request
        : values.inTurn(this, request, (old, value) -> bound.setter().set(old, value, tables));
  }

  Object valueIn(Request request) {
    return Objects.requireNonNull(binding).getter().apply(request);
  }

  /** A part of a request, such as its limits, and how to replace it. */
  record Part<P>(Function<Request, P> get, BiFunction<Request, P, Request> set) {
    <Q> Part<Q> part(Function<P, Q> getter, BiFunction<P, Q, P> setter) {
      return new Part<>(
          get.andThen(getter),
          (request, inner) -> set.apply(request, setter.apply(get.apply(request), inner)));
    }
  }

  interface Setter<P, T> {
    P set(P old, T value, Tables tables);
  }

  private record Binding<T>(Function<Request, ?> getter, Setter<Request, T> setter) {}
}
