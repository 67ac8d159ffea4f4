package org.esscher.io.internal.quotes;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Vocabulary;

/** The small languages of option files: symbols, tenors, and calls and puts. */
final class OptionText {
  private static final Pattern TENOR =
      Pattern.compile(
          "(?i)(\\d+(?:[.,]\\d+)?)"
              + " ?(d|days?|t|tage|w|wks?|weeks?|m|mo|mth|months?|monate?|y|yrs?|years?|j|jahre?)");

  /** Weekly index options have roots of their own. */
  private static final Map<String, String> UNDERLYINGS =
      Map.of("SPXW", "SPX", "NDXP", "NDX", "RUTW", "RUT", "VIXW", "VIX");

  private OptionText() {}

  /** What a symbol says. Its strike is NaN if it is cut short, and its prices may be in coins. */
  record Contract(
      String asset, Optional<LocalDate> expiry, int side, double strike, boolean inCoins) {}

  static Optional<Contract> contract(String symbol) {
    return Vocabulary.match("contract", symbol)
        .map(match -> contract(match, false))
        .or(() -> Vocabulary.match("coin-contract", symbol).map(match -> contract(match, true)));
  }

  private static Contract contract(Vocabulary.Match match, boolean inCoins) {
    UnaryOperator<String> part = name -> match.part(name).orElseThrow();
    String year = part.apply("y");
    String date =
        (year.length() == 2 ? "20" : "") + year + "-" + part.apply("m") + "-" + part.apply("d");
    String asset = UNDERLYINGS.getOrDefault(part.apply("asset"), part.apply("asset"));
    Optional<String> thousandths = match.part("thousandths");
    double strike =
        thousandths.isPresent()
            ? Long.parseLong(thousandths.get()) / 1000.0
            : Double.parseDouble(match.part("strike").orElse("NaN").replace('d', '.'));
    return new Contract(asset, Dates.parse(date, "ymd"), side(part.apply("side")), strike, inCoins);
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
