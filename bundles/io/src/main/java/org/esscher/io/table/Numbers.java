package org.esscher.io.table;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads numbers as people write them, once a file's decimal mark is known. */
public final class Numbers {
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|[-\u2013\u2014.?]+|n[./ ]?[adv]\\.?|nan|nat|null|none|nil|missing|k\\.a\\.|<na>|\\\\n|#(n/a|n/d|nv|na|n\\.a|value|ref|num|div/0|wert|bezug|zahl).*|\\$\\$er.*");
  private static final Pattern ORNAMENTS =
      Pattern.compile(
          "^(USD|EUR|GBP|CHF|JPY|INR|CAD|AUD|US|Rs\\.?)|(USD|EUR|GBP|CHF|JPY|INR|CAD|AUD)$|\\p{Sc}");
  private static final Pattern SPACED = Pattern.compile("(?<=\\d)[\\p{Z}'\u2019](?=\\d{3}(\\D|$))");
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[-+]?((\\d+|[1-9]\\d{0,2}(,\\d{2,3}){0,5},\\d{3})(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,3})?%?");
  private static final int LONGEST = 400;

  private Numbers() {}

  /** Tells whether a cell is empty, or holds a vendor's mark for a missing value. */
  public static boolean isMissing(String text) {
    return text.isEmpty()
        || (!Character.isDigit(text.charAt(0)) && MISSING.matcher(text).matches());
  }

  /** Tells whether a cell is a number under either decimal mark. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(parse(text, '.')) || !Double.isNaN(parse(text, ','));
  }

  /** Returns a cell's number, with a percent sign applied, or NaN if it is not one. */
  public static double parse(String text, char decimalMark) {
    if (isPlain(text, decimalMark)) {
      return Double.parseDouble(decimalMark == '.' ? text : text.replace(',', '.'));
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

  private static boolean isPlain(String text, char decimalMark) {
    int marks = 0;
    int digits = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c != decimalMark || ++marks > 1) {
        return false;
      }
    }
    return digits > 0 && digits < 300;
  }
}
