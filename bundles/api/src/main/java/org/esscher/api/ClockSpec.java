package org.esscher.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/**
 * A clock as a model stores it: the family's clock, tilted and then scaled. Its exponent is {@code
 * l(scale u + tilt) - l(tilt)}.
 *
 * @param id the subordinator plug-in
 * @param parameters the values of its parameters, by name
 * @param tilt the Esscher tilt that the parameters could not absorb; usually 0
 * @param scale the change of speed that the parameters could not absorb; usually 1
 */
public record ClockSpec(String id, Map<String, Double> parameters, double tilt, double scale) {
  /** Checks the numbers and copies the parameters, keeping their order. */
  public ClockSpec {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    parameters.forEach(Require::finite);
    Require.finite("tilt", tilt);
    Require.positive("scale", scale);
  }

  /** Names a clock with no tilt or scale. */
  public ClockSpec(String id, Map<String, Double> parameters) {
    this(id, parameters, 0, 1);
  }

  /** Returns its id and its values, to seven digits. */
  public String describe() {
    StringJoiner text = new StringJoiner(", ").add(id);
    parameters.forEach((name, value) -> text.add(name + " " + value.floatValue()));
    if (tilt != 0) {
      text.add("tilt " + (float) tilt);
    }
    if (scale != 1) {
      text.add("scale " + (float) scale);
    }
    return text.toString();
  }
}
