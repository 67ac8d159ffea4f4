package org.esscher.io.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.esscher.io.table.Vocabulary;

/**
 * What the header says of one column. Either part may be empty.
 *
 * @param column its place
 * @param name its asset
 * @param field its kind of value, such as Close
 */
record SeriesHeading(int column, String name, String field) {

  private static final String NAME = "(?<name>.+?)";
  private static final String FIELD = "(?<field>(?:adj(?:usted)?[._ ]?|px_)?[a-z]+)";
  private static final List<Pattern> COMPOUNDS =
      List.of(compound(NAME, FIELD), compound(FIELD, NAME));

  private static Pattern compound(String first, String second) {
    return Pattern.compile("(?i)\\(?'?" + first + "'?[._,:|-]+(?: ?')?" + second + "'?\\)?");
  }

  /** Tells whether some text names a kind of value that is never wanted, such as the day's high. */
  static boolean isOtherField(String text) {
    return Vocabulary.has("bar", text) || Vocabulary.has("turnover", text);
  }

  /**
   * Splits names such as AAPL.Adjusted or Close_AAPL. All must split, since one ticker may well end
   * in LOW.
   */
  static List<SeriesHeading> split(List<SeriesHeading> headings, Predicate<String> isWanted) {
    for (Pattern pattern : COMPOUNDS) {
      List<SeriesHeading> split = new ArrayList<>();
      for (SeriesHeading heading : headings) {
        Matcher parts = pattern.matcher(heading.name());
        if (parts.matches()
            && (isWanted.test(parts.group("field")) || isOtherField(parts.group("field")))) {
          split.add(new SeriesHeading(heading.column(), parts.group("name"), parts.group("field")));
        }
      }
      if (split.size() == headings.size()) {
        return split;
      }
    }
    return headings;
  }
}
