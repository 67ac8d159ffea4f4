package org.esscher.io.internal.holdings;

import static org.esscher.numerics.internal.Figures.some;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Table;

/** Tells the currencies that a table names, by a code or by a sign beside a number. */
final class Currencies {
  private static final Pattern CODE =
      Pattern.compile(
          "(?<![A-Z])(USD|EUR|GBP|CHF|JPY|CAD|AUD|HKD|CNY|INR|SEK|NOK|DKK|SGD|NZD|MXN|BRL|ZAR|KRW|TWD|CNH|PLN|CZK|HUF|ILS|THB|IDR|MYR|AED|SAR)(?![A-Z])");
  private static final Pattern SIGN = Pattern.compile("US\\$?|Rs|\\p{Sc}");

  /** The currencies that a sign may stand for. */
  private static final Map<String, List<String>> SIGNS =
      Map.of(
          "$",
              List.of(
                  "USD", "CAD", "AUD", "NZD", "HKD", "SGD", "TWD", "MXN", "BRL", "CLP", "ARS",
                  "COP"),
          "US$", List.of("USD"),
          "US", List.of("USD"),
          "\u00a3", List.of("GBP"),
          "\u20ac", List.of("EUR"),
          "\u00a5", List.of("JPY", "CNY", "CNH"),
          "\uffe5", List.of("JPY", "CNY", "CNH"),
          "\u20b9", List.of("INR"),
          "\u20a9", List.of("KRW"),
          "Rs", List.of("INR"));

  private static final Map<String, String> HUNDREDTHS =
      Map.of(
          "GBp", "GBP", "GBX", "GBP", "P", "GBP", "PENCE", "GBP", "ZAC", "ZAR", "ZAX", "ZAR", "ILA",
          "ILS", "ILX", "ILS", "USX", "USD", "USC", "USD");

  private Currencies() {}

  /** Returns the currency of which a code names the hundredth, as GBp does. */
  static Optional<String> ofHundredth(String code) {
    return Optional.ofNullable(
        HUNDREDTHS.getOrDefault(code, HUNDREDTHS.get(code.toUpperCase(Locale.ROOT))));
  }

  /** Returns the currency that a cell of a column of currencies names. */
  static String named(String code) {
    return Numbers.isMissing(code) ? "" : ofHundredth(code).orElse(code.toUpperCase(Locale.ROOT));
  }

  /** Returns the code or sign in a number or a name, or else nothing. */
  static String within(String text) {
    Matcher code = CODE.matcher(text.toUpperCase(Locale.ROOT));
    if (code.find()) {
      return code.group();
    }
    Matcher sign = SIGN.matcher(text);
    return Numbers.isNumber(text) && sign.find() ? sign.group() : "";
  }

  /** Returns some codes and signs, each once, if they cannot all mean one currency; else none. */
  static List<String> mixed(Stream<String> marks) {
    List<String> distinct = marks.filter(mark -> !mark.isEmpty()).distinct().toList();
    boolean one =
        distinct.stream()
            .flatMap(mark -> meanings(mark).stream())
            .anyMatch(code -> distinct.stream().allMatch(mark -> meanings(mark).contains(code)));
    return one ? List.of() : distinct;
  }

  /** Refuses amounts whose codes and signs cannot all mean one currency. */
  static void requireOne(Table table, Stream<String> marks) {
    List<String> mixed = mixed(marks);
    if (!mixed.isEmpty()) {
      throw table.refuse(
          "Its positions are in %s, and none is converted. Give all prices and values in one currency, and name no other"
              .formatted(some(mixed)));
    }
  }

  private static List<String> meanings(String mark) {
    return SIGNS.getOrDefault(mark, List.of(mark));
  }
}
