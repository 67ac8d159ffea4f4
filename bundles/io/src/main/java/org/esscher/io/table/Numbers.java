package org.esscher.io.table;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads numbers as people write them, once a file's decimal mark is known. */
public final class Numbers {
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|[-\u2013\u2014.?]+|n[./"
              + " ]?[adv]\\.?|nan|nat|null|none|nil|missing|k\\.a\\.|<na>|\\\\n"
              + "|#(n/a|n/d|nv|na|n\\.a|value|ref|num|div/0|wert|bezug|zahl).*|\\$\\$er.*");
  private static final Pattern ORNAMENTS =
      Pattern.compile(
          "^(USD|EUR|GBP|CHF|JPY|INR|CAD|AUD|US|Rs\\.?)|(USD|EUR|GBP|CHF|JPY|INR|CAD|AUD)$|\\p{Sc}");
  private static final Pattern SPACED = Pattern.compile("(?<=\\d)[\\p{Z}'\u2019](?=\\d{3}(\\D|$))");
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[-+]?((\\d+|[1-9]\\d{0,2}(,\\d{2,3}){0,5},\\d{3})(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,3})?%?");
  private static final int LONGEST = 400;
  private static final int EXACT_DIGITS = 15;

  /** More digits may overflow a double. */
  private static final int MOST_DIGITS = 300;

  private Numbers() {}

  /** Tells whether a cell is empty, or holds a vendor's mark for a missing value. */
  public static boolean isMissing(String text) {
    return text.isEmpty()
        || (!Character.isDigit(text.charAt(text.length() > 1 && text.charAt(0) == '-' ? 1 : 0))
            && MISSING.matcher(text).matches());
  }

  /** Tells whether a cell is a number under either decimal mark. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(parse(text, '.')) || !Double.isNaN(parse(text, ','));
  }

  /** Returns a cell's number, with a percent sign applied, or NaN if it is not one. */
  public static double parse(String text, char decimalMark) {
    double plain = plain(text, decimalMark);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    if (text.length() > LONGEST) {
      return Double.NaN;
    }
    String bare =
        ORNAMENTS
            .matcher(SPACED.matcher(text).replaceAll(""))
            .replaceAll("")
            .replace('\u2212', '-')
            .replace('\u2013', '-')
            .replaceAll("(?<!\\d)\\p{Z}+|\\p{Z}+(?!\\d)", "")
            .replaceFirst("^\\((.*)\\)$|^(.*\\d)-$", "-$1$2");
    if (decimalMark == ',') {
      bare = bare.replace('.', '_').replace(',', '.').replace('_', ',');
    }
    if (text.indexOf('_') >= 0 || !WITH_POINT.matcher(bare).matches()) {
      return Double.NaN;
    }
    double value =
        new BigDecimal(bare.replaceAll("[,%]", ""))
            .scaleByPowerOfTen(bare.endsWith("%") ? -2 : 0)
            .doubleValue();
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Divides by 100 as on paper, so that 12.3% is the same double as 0.123. */
  public static double fromPercent(double percent) {
    return Double.isFinite(percent)
        ? BigDecimal.valueOf(percent).movePointLeft(2).doubleValue()
        : percent;
  }

  /**
   * Reads digits with one mark at most, as nearly all cells are, or returns NaN. Up to 15 digits
   * and their power of ten are exact, so one division rounds rightly.
   */
  private static double plain(String text, char decimalMark) {
    boolean negative = !text.isEmpty() && text.charAt(0) == '-';
    long whole = 0;
    double unit = 0;
    int digits = 0;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        whole = 10 * whole + (c - '0');
        unit *= 10;
        digits++;
      } else if (c == decimalMark && unit == 0) {
        unit = 1;
      } else {
        return Double.NaN;
      }
    }
    if (digits > EXACT_DIGITS) {
      return digits < MOST_DIGITS ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    }
    double size = digits == 0 ? Double.NaN : whole / Math.max(1, unit);
    return negative ? -size : size;
  }
}
