package org.esscher.io.market;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.esscher.io.table.Row;

/**
 * One quote of each row. Most files have one; a chain with calls beside puts has two, and a surface
 * that is spread over columns has many, whose headings say what a long file's cells would.
 *
 * @param columns where the roles are
 * @param side 1 or -1 if the heading says call or put, and otherwise 0
 * @param maturity the years that the heading gives, or NaN
 * @param level the moneyness or strike that the heading gives, in its own words, or nothing
 * @param delta the delta that the heading gives, in percent, or NaN
 */
record QuoteColumn(
    Map<Role, Integer> columns, int side, double maturity, String level, double delta) {
  private static final Pattern BLOOMBERG =
      Pattern.compile("(?i)(\\d+)(day|mth|m|d)_?(?:impvol|iv)_?([\\d.]+)%?(?:mny)?(?:_df)?");
  private static final Pattern DELTA =
      Pattern.compile(
          "(?i)(?:(c|p|call|put)[ _]?)?(-?\\d\\d?)[ _]?(d|delta|\u0394)?[ _]?(c|p|call|put)?");
  private static final Pattern LEVEL =
      Pattern.compile("(?i)(?:(?:iv|vol|mny|m|k)[ _]?)?(\\d[\\d.,]* ?%?)");

  /**
   * Reads a heading of a surface, such as {@code 90%}, {@code ATM}, {@code 25D put}, {@code 3M} or
   * {@code 3M 90%}.
   */
  static Optional<QuoteColumn> ofHeading(String heading, Map<Role, Integer> columns) {
    Matcher field = BLOOMBERG.matcher(heading);
    if (field.matches()) {
      return Optional.of(
          new QuoteColumn(
              columns,
              0,
              OptionText.tenor(field.group(1) + field.group(2)),
              field.group(3) + "%",
              Double.NaN));
    }
    boolean tenorKnown = columns.containsKey(Role.MATURITY) || columns.containsKey(Role.EXPIRY);
    String[] parts = heading.split("[ _/]+", 2);
    double years =
        tenorKnown
            ? Double.NaN
            : OptionText.tenor(Double.isNaN(OptionText.tenor(heading)) ? parts[0] : heading);
    if (!Double.isNaN(years) && !Double.isNaN(OptionText.tenor(heading))) {
      return Optional.of(new QuoteColumn(columns, 0, years, "", Double.NaN));
    }
    String rest = Double.isNaN(years) ? heading : parts[1];
    if (rest.equalsIgnoreCase("atm")) {
      return Optional.of(new QuoteColumn(columns, 0, years, "100%", Double.NaN));
    }
    Matcher level = LEVEL.matcher(rest);
    if (level.matches()) {
      return Optional.of(new QuoteColumn(columns, 0, years, level.group(1), Double.NaN));
    }
    return Optional.of(DELTA.matcher(rest))
        .filter(Matcher::matches)
        .map(
            delta -> {
              int side =
                  OptionText.side(
                      Objects.requireNonNullElse(
                          delta.group(1), Objects.requireNonNullElse(delta.group(4), "")));
              double size = Double.parseDouble(delta.group(2));
              return new QuoteColumn(
                  columns, 0, years, "", side == 0 ? size : side * Math.abs(size));
            });
  }

  boolean has(Role role) {
    return columns.containsKey(role);
  }

  int column(Role role) {
    return Objects.requireNonNull(columns.get(role));
  }

  String text(Row row, Role role) {
    return has(role) ? row.text(column(role)) : "";
  }
}
