package org.esscher.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Vendors' headings and name patterns. They are this package's resources, so that a new vendor is a
 * line there.
 */
public final class Vocabulary {
  private static final Map<String, List<String>> HEADINGS = new HashMap<>();
  private static final Map<String, List<String>> EXPRESSIONS = table("patterns.txt");
  private static final Map<String, List<Pattern>> COMPILED = new ConcurrentHashMap<>();
  private static final Pattern UNIT =
      Pattern.compile(
          "^\\d\\. |[(\\[].*?[)\\]]|\\b(in )?(percent|pct|%)$|_(pct|percent|years|days|months)$"
              + "|\\bin (years|days|months|eur|usd)$| in\\s*%");

  /** No vendor's name is longer, and a pattern may take long over a cell that is. */
  private static final int LONGEST = 300;

  static {
    for (Map.Entry<String, List<String>> kind : table("headings.txt").entrySet()) {
      String[] headings = String.join(" ", kind.getValue()).split(" +");
      HEADINGS.put(kind.getKey(), Arrays.stream(headings).map(Vocabulary::key).toList());
    }
  }

  private Vocabulary() {}

  /** Reads lines of the form {@code kind: text}. */
  static Map<String, List<String>> table(String resource) {
    try (InputStream bytes =
        Objects.requireNonNull(Vocabulary.class.getResourceAsStream(resource), resource)) {
      Map<String, List<String>> table = new LinkedHashMap<>();
      for (String line :
          new String(bytes.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        if (!line.isEmpty() && !line.startsWith("#")) {
          String[] parts = line.split(": ", 2);
          table.computeIfAbsent(parts[0], kind -> new ArrayList<>()).add(parts[1]);
        }
      }
      return table;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /**
   * Returns a heading's place among those of a kind: 0 for the likeliest, and -1 if it is none of
   * them.
   */
  public static int rank(String kind, String heading) {
    return Objects.requireNonNull(HEADINGS.get(kind), kind).indexOf(key(heading));
  }

  /** Does the same, but a unit beside the heading does not count. */
  public static int rankBesideUnit(String kind, String heading) {
    if (!hasLetter(heading)) {
      return -1;
    }
    int whole = rank(kind, heading);
    return whole >= 0 || isWord(heading)
        ? whole
        : rank(kind, UNIT.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll(""));
  }

  /** Readers try every cell of a table's top, and most are numbers. */
  private static boolean hasLetter(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isLetter(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a heading is of a kind. */
  public static boolean has(String kind, String heading) {
    return rank(kind, heading) >= 0;
  }

  /** Tells whether a heading is of any kind. */
  public static boolean knows(String heading) {
    String key = key(heading);
    return HEADINGS.values().stream().anyMatch(headings -> headings.contains(key));
  }

  /** Returns the match of the first pattern of a kind that fits a whole text. */
  public static Optional<Match> match(String kind, String text) {
    return COMPILED.computeIfAbsent(kind, Vocabulary::compiled).stream()
        .filter(any -> text.length() <= LONGEST)
        .map(pattern -> pattern.matcher(text))
        .filter(Matcher::matches)
        .findFirst()
        .map(Match::new);
  }

  private static List<Pattern> compiled(String kind) {
    return Objects.requireNonNull(EXPRESSIONS.get(kind), kind).stream()
        .map(Pattern::compile)
        .toList();
  }

  /** Tells whether a pattern of a kind fits a whole text. */
  public static boolean matches(String kind, String text) {
    return match(kind, text).isPresent();
  }

  /** Returns only a heading's letters and digits, in lower case and without accents. */
  public static String key(String heading) {
    if (isWord(heading)) {
      return heading.toLowerCase(Locale.ROOT);
    }
    StringBuilder key = new StringBuilder();
    Normalizer.normalize(heading.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
        .chars()
        .filter(Character::isLetterOrDigit)
        .forEach(key::appendCodePoint);
    return key.toString();
  }

  /**
   * Tells a heading of plain letters and digits, as most tickers are, which needs no regular
   * expression.
   */
  private static boolean isWord(String heading) {
    for (int i = 0; i < heading.length(); i++) {
      if (heading.charAt(i) > 'z' || !Character.isLetterOrDigit(heading.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /**
   * A pattern that fits.
   *
   * @param matcher its groups
   */
  public record Match(Matcher matcher) {
    /** Returns a named group, if the pattern has it and it took part. */
    public Optional<String> part(String name) {
      return matcher.pattern().pattern().contains("(?<" + name + ">")
          ? Optional.ofNullable(matcher.group(name))
          : Optional.empty();
    }
  }
}
