package org.esscher.numerics.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers for people, the same in every locale. One that is not finite is a dash. */
public final class Figures {
  private Figures() {}

  /** Returns a number with so many decimals. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : "-";
  }

  /** Returns a share in percent, with so many decimals. */
  public static String percent(double share, int decimals) {
    return Double.isFinite(share) ? fixed(100 * share, decimals) + "%" : "-";
  }

  /** Returns a share in percent, with no more digits than it needs. */
  public static String percent(double share) {
    return Double.isFinite(share) ? brief(100 * share) + "%" : "-";
  }

  /** Rounds to six significant digits, without trailing zeros. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    return value == 0 || Math.abs(value) >= 1e-5
        ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
        : String.format(Locale.ROOT, "%.4e", value);
  }

  /** Joins the first few of some names, and counts the rest. */
  public static String some(Collection<String> names) {
    int shown = names.size() <= 12 ? names.size() : 10;
    return names.stream().limit(shown).collect(Collectors.joining(", "))
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }
}
