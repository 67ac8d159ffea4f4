package org.esscher.io.internal.shared;

import java.util.Arrays;
import org.esscher.api.Hint;
import org.esscher.io.market.Role;

/** The settings by role that the readers advise. */
public final class Hints {
  private Hints() {}

  /** Advises naming the column of any one of some roles. */
  public static Hint column(Role... roles) {
    return Hint.of(
        "column", Arrays.stream(roles).map(role -> role.label() + "=NAME").toArray(String[]::new));
  }

  /** Advises giving a role any one of some units. */
  public static Hint unit(Role role, String... units) {
    return Hint.of(
        "unit", Arrays.stream(units).map(unit -> role.label() + "=" + unit).toArray(String[]::new));
  }
}
