package org.esscher.io.internal;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a spreadsheet's number format tells of a number's meaning (ECMA-376, 18.8.31).
 *
 * @param date whether it shows a date
 * @param scaled whether it shows a hundred times the number, with a percent sign
 * @param signed whether it shows a percent sign at all
 */
public record CellFormat(boolean date, boolean scaled, boolean signed) {
  /** Quoted and escaped text is shown as it is. Brackets, padding and filling show nothing. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|[_*].");

  private static final CellFormat PLAIN = new CellFormat(false, false, false);

  /** Reads a format such as {@code 0.00%}. */
  public static CellFormat of(String code) {
    if (code.isEmpty() || code.equals("General")) {
      return PLAIN;
    }
    String active = LITERAL.matcher(code).replaceAll("").toLowerCase(Locale.ROOT);
    boolean scaled = active.contains("%");
    boolean quoted =
        LITERAL.matcher(code).results().anyMatch(text -> text.group().matches("[\"\\\\]\\s*%.*"));
    return new CellFormat(active.contains("yy") || active.contains("d"), scaled, scaled || quoted);
  }

  /** Returns the percentage that the user sees, in all its digits, if the format shows one. */
  public Optional<String> percentage(BigDecimal number) {
    if (!signed) {
      return Optional.empty();
    }
    return Optional.of(
        number.movePointRight(scaled ? 2 : 0).stripTrailingZeros().toPlainString() + "%");
  }
}
