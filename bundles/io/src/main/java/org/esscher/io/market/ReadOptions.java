package org.esscher.io.market;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.InvalidInputException;

/**
 * What the user knows of the files, and the readers therefore need not guess.
 *
 * @param columns for some roles, the headings that have them. Each counts in the files that have
 *     it.
 * @param units for some roles, the unit of their numbers
 * @param encoding the character set of text files without a byte-order mark
 * @param decimalMark the point or the comma
 * @param dateOrder {@code dmy}, {@code mdy} or {@code ymd}
 */
public record ReadOptions(
    Map<Role, List<String>> columns,
    Map<Role, String> units,
    Optional<Charset> encoding,
    Optional<Character> decimalMark,
    Optional<String> dateOrder) {
  /** Everything is found from the files. */
  public static final ReadOptions GUESS =
      new ReadOptions(Map.of(), Map.of(), Optional.empty(), Optional.empty(), Optional.empty());

  /** Checks the units, the mark and the order. */
  public ReadOptions {
    columns = Map.copyOf(columns);
    units = Map.copyOf(units);
    units.forEach((role, unit) -> requireAmong("The unit of " + role.label(), unit, unitsOf(role)));
    decimalMark.ifPresent(
        mark -> requireAmong("The decimal mark", mark.toString(), List.of(".", ",")));
    dateOrder.ifPresent(
        order -> requireAmong("The date order", order, List.of("dmy", "mdy", "ymd")));
  }

  private static List<String> unitsOf(Role role) {
    return switch (role) {
      case MATURITY -> List.of("years", "months", "days");
      case RETURN -> List.of("decimal", "percent", "log", "log-percent");
      case MONEYNESS -> List.of("decimal", "percent", "log", "inverse", "strike");
      case WEIGHT -> List.of("decimal", "percent", "amount");
      case IV, DELTA, RATE, YIELD -> List.of("decimal", "percent");
      default ->
          throw new InvalidInputException(
              "The role %s has no unit. Those that have are return, maturity, moneyness, delta, iv, rate, yield and weight."
                  .formatted(role.label()));
    };
  }

  private static void requireAmong(String what, String value, List<String> known) {
    if (!known.contains(value)) {
      throw new InvalidInputException(
          what + " cannot be '" + value + "'. Known: " + String.join(" ", known));
    }
  }

  /** Returns these options with one more heading for a role. */
  public ReadOptions withColumn(Role role, String heading) {
    List<String> headings = new ArrayList<>(columns.getOrDefault(role, List.of()));
    headings.add(heading);
    Map<Role, List<String>> more = new HashMap<>(columns);
    more.put(role, List.copyOf(headings));
    return new ReadOptions(more, units, encoding, decimalMark, dateOrder);
  }

  /** Returns these options with a role's unit. */
  public ReadOptions withUnit(Role role, String unit) {
    Map<Role, String> more = new HashMap<>(units);
    more.put(role, unit.toLowerCase(Locale.ROOT));
    return new ReadOptions(columns, more, encoding, decimalMark, dateOrder);
  }
}
