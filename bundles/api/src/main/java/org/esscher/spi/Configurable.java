package org.esscher.spi;

import java.util.List;
import org.esscher.api.InvalidInputException;
import org.osgi.annotation.versioning.ConsumerType;

/** A plug-in, of any kind, that has options. Users set them as {@code ID.KEY=VALUE}. */
@ConsumerType
public interface Configurable extends Plugin {
  /** Returns the options, with the defaults that a new instance has. */
  List<Option> options();

  /**
   * Returns a plug-in like this one, but with some values for its options. Each number is already
   * within its range.
   *
   * @throws InvalidInputException if the values do not go together
   */
  Configurable with(Option.Values values);
}
