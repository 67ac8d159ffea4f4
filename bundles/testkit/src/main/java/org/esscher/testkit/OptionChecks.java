package org.esscher.testkit;

import static org.esscher.testkit.Checklist.expect;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.esscher.api.InvalidInputException;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;

/** Checks that a plug-in takes the options that it declares. */
record OptionChecks(Configurable plugin) {
  void addTo(Checklist list) {
    list.run("option-defaults", this::checkDefaults);
    list.run("option-ranges", () -> plugin.options().forEach(this::checkEnds));
  }

  private void checkDefaults() {
    try {
      copy(Map.of());
    } catch (InvalidInputException refusal) {
      throw new Checklist.Fault("It refuses its own defaults: " + refusal.getMessage());
    }
  }

  private void checkEnds(Option option) {
    option.range().stream()
        .flatMapToDouble(range -> DoubleStream.of(range.lower(), range.upper()))
        .filter(end -> Double.isFinite(end) && end != Double.parseDouble(option.standard()))
        .forEach(end -> checkValue(option.key(), option.checked(String.valueOf(end))));
  }

  private void checkValue(String key, String value) {
    try {
      expect(
          !isItself(copy(Map.of(key, value))),
          "With %s at %s it returns itself. Return a copy: one instance serves every caller."
              .formatted(key, value));
    } catch (InvalidInputException allowed) {
      // The value may not go with the other options' defaults.
    }
  }

  @SuppressWarnings("ReferenceEquality") // An equal copy is no fault.
  private boolean isItself(Configurable copy) {
    return copy == plugin;
  }

  private Configurable copy(Map<String, String> changes) {
    Map<String, String> values = new HashMap<>(changes);
    plugin.options().forEach(option -> values.putIfAbsent(option.key(), option.standard()));
    Configurable copy =
        plugin.with(
            key -> {
              String fault = "It asks for the option " + key + ", which it does not declare.";
              expect(values.containsKey(key), fault);
              return Objects.requireNonNull(values.get(key));
            });
    expect(
        copy.id().equals(plugin.id()) && Conformance.kinds(copy).equals(Conformance.kinds(plugin)),
        "With options it has another id or kind. Return a plug-in like this one.");
    return copy;
  }
}
