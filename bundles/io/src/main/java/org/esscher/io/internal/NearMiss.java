package org.esscher.io.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** Tells a misspelt key from one that somebody added on purpose. */
public final class NearMiss {
  /** Each so many letters of a key allow one slip. In a shorter one, a slip makes another word. */
  private static final int LETTERS_FOR_A_SLIP = 4;

  private static final int MOST_SLIPS = 2;

  /** A longer text is near no key, and would take long to compare. */
  private static final int LONGEST_KEY = 100;

  private NearMiss() {}

  /** Returns the known key that an unknown one was probably meant to be. */
  public static Optional<String> among(List<String> known, String key) {
    Predicate<String> isNear =
        each ->
            slips(plain(each), plain(key))
                <= Math.min(MOST_SLIPS, each.length() / LETTERS_FOR_A_SLIP);
    // A leading underscore marks a key as its author's own.
    return key.startsWith("_") ? Optional.empty() : known.stream().filter(isNear).findFirst();
  }

  /** Returns the known key that is most like an unknown one. */
  public static String nearest(List<String> known, String key) {
    return Collections.min(known, Comparator.comparingInt(each -> slips(plain(each), plain(key))));
  }

  private static String plain(String key) {
    return key.toLowerCase(Locale.ROOT).replaceAll("[-_ .]", "");
  }

  /** Counts the letters that are added, lost or changed, and the neighbours that are swapped. */
  private static int slips(String one, String other) {

    if (other.length() > LONGEST_KEY) {
      return Integer.MAX_VALUE;
    }
    int[][] least = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        least[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    1 + Math.min(least[i - 1][j], least[i][j - 1]),
                    least[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          least[i][j] = Math.min(least[i][j], 1 + least[i - 2][j - 2]);
        }
      }
    }
    return least[one.length()][other.length()];
  }
}
