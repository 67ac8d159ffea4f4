package org.esscher.io.internal.quotes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.market.Role;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Row;

/**
 * A place on a volatility surface, as a heading names it.
 *
 * @param term a tenor or an expiry date, or nothing
 * @param level a moneyness or a strike, or nothing
 * @param delta a delta in percent, or NaN
 */
record SurfaceHeading(String term, String level, double delta) {
  static final SurfaceHeading NONE = new SurfaceHeading("", "", Double.NaN);

  private static final Pattern BLOOMBERG =
      Pattern.compile("(?i)(\\d+(?:day|mth|m|d))_?(?:impvol|iv)_?([\\d.]+)%?(?:mny)?(?:_df)?");
  private static final Pattern DELTA =
      Pattern.compile(
          "(?i)(?:(c|p|call|put)[ _]?)?(-?\\d\\d?)[ _]?(?:d|delta|\u0394)?[ _]?(c|p|call|put)?");
  private static final Pattern LEVEL =
      Pattern.compile("(?i)(?:(?:iv|vol|mny|m|k)[ _]?)?(\\d[\\d.,]* ?%?)");
  private static final Pattern OFFSET =
      Pattern.compile("(?i)(?:atm ?)?([-+]\\d\\d?(?:\\.\\d+)?|0) ?%");

  /**
   * Reads a heading such as {@code 90%}, {@code ATM}, {@code +5%}, {@code 25D put}, {@code 3M},
   * {@code 3M 90%} or a date.
   */
  static Optional<SurfaceHeading> of(String heading, boolean termKnown) {
    Matcher field = BLOOMBERG.matcher(heading);
    if (field.matches()) {
      return Optional.of(new SurfaceHeading(field.group(1), field.group(2) + "%", Double.NaN));
    }
    if (!termKnown && (isTenor(heading) || Dates.isSpelled(heading))) {
      return Optional.of(new SurfaceHeading(heading, "", Double.NaN));
    }
    String[] parts = heading.split("[ _/]+", 2);
    // In 25D put, the D is for delta and not for days.
    return !termKnown && parts.length == 2 && isTenor(parts[0]) && OptionText.side(parts[1]) == 0
        ? at(parts[0], parts[1])
        : at("", heading);
  }

  private static boolean isPlace(String text) {
    return of(text, true).isPresent();
  }

  private static boolean isTenor(String text) {
    return !Double.isNaN(OptionText.tenor(text));
  }

  private static Optional<SurfaceHeading> at(String term, String place) {
    Matcher offset = OFFSET.matcher(place.equalsIgnoreCase("atm") ? "0%" : place);
    if (offset.matches()) {
      BigDecimal percent = new BigDecimal(offset.group(1)).add(BigDecimal.valueOf(100));
      return Optional.of(new SurfaceHeading(term, percent + "%", Double.NaN));
    }
    Matcher level = LEVEL.matcher(place);
    if (level.matches()) {
      return Optional.of(new SurfaceHeading(term, level.group(1), Double.NaN));
    }
    Matcher delta = DELTA.matcher(place);
    if (!delta.matches()) {
      return Optional.empty();
    }
    String word = delta.group(1) != null ? delta.group(1) : delta.group(3);
    int side = word == null ? 0 : OptionText.side(word);
    double size = Double.parseDouble(delta.group(2));
    return Optional.of(new SurfaceHeading(term, "", side == 0 ? size : side * Math.abs(size)));
  }

  /**
   * Returns a header with the places that a second row gives, such as strikes under percentages, if
   * there is such a row. It lacks the first cell, in which the rows below it name their expiry or
   * date.
   */
  static Optional<Row> merged(Row header, Row second, Row next) {
    int key = header.filled().findFirst().orElseThrow();
    boolean keyless =
        !next.text(key).isEmpty()
            && (second.text(key).isEmpty()
                || ReadContext.isUsual(Role.STRIKE, second.text(key))
                || ReadContext.isUsual(Role.MONEYNESS, second.text(key)));
    int places = second.filled(column -> column != key && isPlace(second.text(column))).size();
    boolean spread =
        header.texts().size() < next.texts().size()
            || header.texts().stream().filter(SurfaceHeading::isPlace).count() >= 2;
    if (!keyless
        || !spread
        || places < 2
        || places < second.texts().size() - 1
        || !(Dates.isDate(next.text(key)) || isTenor(next.text(key)))) {
      return Optional.empty();
    }
    List<String> headings = new ArrayList<>();
    for (int column = 0; column < Math.max(header.size(), second.size()); column++) {
      String own = header.text(column);
      String below = second.text(column);
      boolean keeps =
          column == key
              || below.isEmpty()
              || (isPlace(own) && (own.endsWith("%") || !below.endsWith("%")));
      headings.add(keeps ? own : below);
    }
    return Optional.of(header.with(headings));
  }
}
