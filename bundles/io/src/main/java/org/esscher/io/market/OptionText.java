package org.esscher.io.market;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.esscher.io.table.Dates;

/** The small languages of option files: symbols, tenors, and calls and puts. */
final class OptionText {
  private static final Pattern CONTRACT =
      Pattern.compile(
          "(?:O:|\\.)?([A-Z][A-Z0-9.]{0,6}?) *(\\d\\d)([01]\\d)([0-3]\\d)([CP])(\\d{1,8})");
  private static final Pattern TENOR =
      Pattern.compile(
          "(?i)(\\d+(?:[.,]\\d+)?) ?(d|days?|t|tage|w|wks?|weeks?|m|mo|mth|months?|monate?|y|yrs?|years?|j|jahre?)");

  /** Weekly index options have roots of their own. */
  private static final Map<String, String> UNDERLYINGS =
      Map.of("SPXW", "SPX", "NDXP", "NDX", "RUTW", "RUT", "VIXW", "VIX");

  private OptionText() {}

  /** What a symbol in the OCC's form says. Its strike is NaN unless it has all eight digits. */
  record Contract(String asset, Optional<LocalDate> expiry, int side, double strike) {}

  static Optional<Contract> contract(String symbol) {
    return Optional.of(CONTRACT.matcher(symbol))
        .filter(Matcher::matches)
        .map(
            parts ->
                new Contract(
                    UNDERLYINGS.getOrDefault(parts.group(1), parts.group(1)),
                    Dates.parse(
                        "20" + parts.group(2) + "-" + parts.group(3) + "-" + parts.group(4), "ymd"),
                    side(parts.group(5)),
                    parts.group(6).length() == 8
                        ? Long.parseLong(parts.group(6)) / 1000.0
                        : Double.NaN));
  }

  /** Returns the years in a tenor such as 3M, or NaN. */
  static double tenor(String text) {
    if (text.isEmpty() || Character.isDigit(text.charAt(text.length() - 1))) {
      return Double.NaN;
    }
    Matcher parts = TENOR.matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    double count = Double.parseDouble(parts.group(1).replace(',', '.'));
    return switch (Character.toLowerCase(parts.group(2).charAt(0))) {
      case 'd', 't' -> count / 365;
      case 'w' -> 7 * count / 365;
      case 'm' -> count / 12;
      default -> count;
    };
  }

  /** Returns 1 for a call, -1 for a put, and 0 for anything else. */
  static int side(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "c", "ce", "ca", "call", "calls", "1", "kauf" -> 1;
      case "p", "pe", "pa", "put", "puts", "-1", "verkauf" -> -1;
      default -> 0;
    };
  }
}
