package org.esscher.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a model remembers of its making, through transforms and files. It is immutable. */
public final class Provenance {
  /** Independent periods, and no filter, options or warnings. */
  public static final Provenance NONE =
      new Provenance(Filter.NONE.label(), Scaling.LEVY, Map.of(), List.of());

  private final String filterId;
  private final Scaling scaling;
  private final Map<String, String> options;
  private final List<Warning> warnings;

  private Provenance(
      String filterId, Scaling scaling, Map<String, String> options, List<Warning> warnings) {
    this.filterId = filterId;
    this.scaling = scaling;
    this.options = Collections.unmodifiableMap(new TreeMap<>(options));
    this.warnings = warnings.stream().distinct().toList();
  }

  /** Returns the id of the filter that the returns went through. */
  public String filterId() {
    return filterId;
  }

  /** Returns the options of the plug-ins that ran, by {@code ID.KEY}. */
  public Map<String, String> options() {
    return options;
  }

  /** Returns the reasons to doubt the model. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** Returns this with another filter. */
  public Provenance withFilter(String id) {
    return new Provenance(id, scaling, options, warnings);
  }

  /** Returns how the model's historical law goes to other horizons. */
  public Scaling scaling() {
    return scaling;
  }

  /** Returns this with another scaling. */
  public Provenance withScaling(Scaling other) {
    return new Provenance(filterId, other, options, warnings);
  }

  /** Returns this with other options. */
  public Provenance withOptions(Map<String, String> values) {
    return new Provenance(filterId, scaling, values, warnings);
  }

  /** Returns this with other warnings. */
  public Provenance withWarnings(List<Warning> doubts) {
    return new Provenance(filterId, scaling, options, doubts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Provenance that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return parts().toString();
  }

  private List<Object> parts() {
    return List.of(filterId, scaling, options, warnings);
  }
}
