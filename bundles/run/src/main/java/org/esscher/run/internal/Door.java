package org.esscher.run.internal;

import java.util.Optional;
import org.esscher.api.Remark;

/** Where a run was asked for. It spells settings and shows results, and decides nothing. */
@FunctionalInterface
public interface Door {
  /** Hears of each remark once, as it is made. */
  void tell(Remark remark);

  default Spelling spelling() {
    return Spelling.KEYS;
  }

  default void progress(String state) {}

  /** Shows the result before any file is written, so that a full disk does not lose it. */
  default void show(Answer answer) {}

  /** Returns what the user wrote, if that says more than the settings do. */
  default Optional<String> typed() {
    return Optional.empty();
  }

  /** Tells whether outputs may be asked for after the run has ended. */
  default boolean keepsOutputs() {
    return false;
  }
}
