package org.esscher.io.internal.holdings;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.esscher.io.internal.shared.Tickers;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Vocabulary;

/** What the name of a row says of it, unless it is the name of a known asset. */
final class Labels {
  private static final Pattern LETTERS = Pattern.compile("[A-Z]{2,3}");

  private Labels() {}

  /** Tells cash, whether it is held or owed. */
  static boolean isCash(String name) {
    return Vocabulary.matches("cash", name) || isDebt(name);
  }

  /** Tells cash that is owed, though its amount may have no sign. */
  static boolean isDebt(String name) {
    return Vocabulary.matches("debt", name);
  }

  /** Tells a name with a word such as Total, which a fund's name may have too. */
  static boolean mayBeTotal(String name) {
    return Vocabulary.matches("total", name);
  }

  /** Tells a name that no holding has, such as Account Total or Total Equities. */
  static boolean isTotal(String name) {
    if (!mayBeTotal(name) || isCash(name)) {
      return false;
    }
    return isGrandTotal(name)
        || Vocabulary.matches("section", subject(name))
        || isDebt(subject(name))
        || Vocabulary.matches("subtotal", name);
  }

  /** Tells a total that names no part of the book. */
  static boolean isGrandTotal(String name) {
    return mayBeTotal(name) && subject(name).isEmpty() && !Vocabulary.matches("vague-total", name);
  }

  /** Returns what a label is the total of. */
  private static String subject(String label) {
    return Arrays.stream(label.split("[\\s:()*-]+"))
        .filter(word -> !word.isEmpty() && !mayBeTotal(word) && !Vocabulary.has("whole", word))
        .collect(Collectors.joining(" "));
  }

  static boolean isTicker(String name) {
    return Tickers.looksLikeOne(name)
        && !isGrandTotal(name)
        && name.equals(name.toUpperCase(Locale.ROOT));
  }

  /** Tells an empty cell, or a mark for one. NA may be a ticker. */
  static boolean isBlank(String name) {
    return Numbers.isMissing(name) && !LETTERS.matcher(name).matches();
  }
}
