package org.esscher.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings that a message advises, any one of which will do. They are data, so that a command
 * line can spell them as flags, and Python as arguments. It is immutable.
 */
public final class Hint {
  private final List<Map.Entry<String, String>> choices;

  private Hint(Stream<Map.Entry<String, String>> choices) {
    this.choices = choices.toList();
  }

  /**
   * Advises one setting.
   *
   * @param key its key in a run file, such as {@code date-order}
   * @param values the values to choose from, or a placeholder such as {@code FILE}; none for a
   *     switch, or if any value will do
   */
  public static Hint of(String key, String... values) {
    return new Hint(
        (values.length == 0 ? Stream.of("") : Arrays.stream(values))
            .map(value -> Map.entry(key, value)));
  }

  /** Returns this hint with another setting that will do instead. */
  public Hint or(String key, String... values) {
    return new Hint(Stream.concat(choices.stream(), of(key, values).choices.stream()));
  }

  /** Words the choices, given how to spell one key with its value, which may be empty. */
  public String spell(BinaryOperator<String> spelling) {
    return choices.stream()
        .map(choice -> spelling.apply(choice.getKey(), choice.getValue()))
        .collect(Collectors.joining(" or "));
  }

  /** Returns each choice as a key and a value, which may be empty. */
  public List<Map.Entry<String, String>> choices() {
    return choices;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hint that && choices.equals(that.choices);
  }

  @Override
  public int hashCode() {
    return choices.hashCode();
  }

  @Override
  public String toString() {
    return spell((key, value) -> value.isEmpty() ? key : key + " = " + value);
  }
}
