package org.esscher.io.table;

import static java.time.ZoneOffset.UTC;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.api.Interval;

/**
 * Reads dates as people write them. A time of day and its zone are passed over: the date is the one
 * that is written.
 */
public final class Dates {
  private static final String MONTH_ENDINGS =
      "(|t|y|e|i|o|s|l|z|r|ch|il|ile|ust|osto|ustus|uary|uar|uari|ruary|ruar|ruari|v|vier|rier|let|ro|rero|zo|io|aio|naio|braio|gio|gno|lio|rt|t?i?emb(er|re|ro)|[ou]b(er|re|ro)|ho|eiro|ereiro|\u00e7o)";

  /**
   * The start of each month's name in English, German, French, Spanish, Italian, Dutch and
   * Portuguese.
   */
  private static final List<Pattern> MONTHS =
      Stream.of(
              "jan|j\u00e4n|ene|gen",
              "feb|f[\u00e9e]v",
              "mar|m\u00e4r|maer|mrz|mrt|maa",
              "apr|avr|abr",
              "may|mai|mag|mei",
              "jun|juin|giu",
              "jul|juil|lug",
              "aug|ao[\u00fbu]|ago",
              "sep|set",
              "o[ck]t|ott|out",
              "nov",
              "d[e\u00e9]c|dez|dic")
          .map(starts -> Pattern.compile("(" + starts + ")" + MONTH_ENDINGS))
          .toList();

  private static final Pattern WORDS_TO_SKIP =
      Pattern.compile(
          "st|nd|rd|th|er|de|of|(mon|tue|wed|thu|fri|sat|sun)[a-z]*|mo|di|mi|do|fr|sa|so|(diens|donners|frei|sams|sonn)tag|mittwoch");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)([ T,_]+(at"
              + " )?|(?<=\\d{4}):)\\d{1,2}:\\d\\d.*|Z$|(?<=\\d{8})T\\d{4}.*|(?<=\\d{4}-\\d\\d-\\d\\d)[-+]\\d\\d:\\d\\d$");
  private static final Pattern TOKEN = Pattern.compile("\\d+|[a-z\u00e0-\u00fc]+");
  private static final Pattern SERIAL = Pattern.compile("[1-7]\\d{4}([.,]\\d+)?");
  private static final Pattern CLOCK_BEFORE_YEAR =
      Pattern.compile(" \\d\\d:\\d\\d:\\d\\d( [A-Z]{1,5})?( \\d{4})$");
  private static final Pattern EPOCH =
      Pattern.compile("((?:[3-9]|[12]\\d)\\d{8})(?:\\d{3}){0,3}(?:\\.\\d+)?");
  private static final Pattern SCIENTIFIC = Pattern.compile("\\d\\.\\d{6,}[eE]\\+?[01]?\\d");
  private static final Pattern CLOCK =
      Pattern.compile("(?i)(?<![\\d+-])(\\d\\d?):(\\d\\d)(?::(\\d\\d)[.\\d]*)?(?: ?([ap])\\.?m)?");
  private static final Pattern IN_WORDS =
      Pattern.compile(
          "(?<![\\w/.-])(\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}|\\p{L}{3,9}\\.? \\d\\d?(st|nd|rd|th)?,?"
              + " \\d{4}|\\d\\d?[ .-]{0,2}\\p{L}{3,9}[ .,-]{0,2}(\\d{4}|\\d\\d(?!:)))(?![\\d/])");
  static final LocalDate EXCEL_ORIGIN = LocalDate.of(1899, 12, 30);
  private static final int LONGEST = 64;
  private static final int SHORTEST = 4;

  /** Two-digit years run from 1950 to 2049. */
  private static final int CENTURY_PIVOT = 50;

  /** Other years are slips, or numbers that only look like dates. */
  private static final Interval YEARS = new Interval(1600, 2400);

  private Dates() {}

  /** Tells whether a cell is a date in any order. */
  public static boolean isDate(String text) {
    return Stream.of("dmy", "mdy", "ymd").anyMatch(order -> parse(text, order).isPresent());
  }

  /** Tells whether a cell is a date that cannot be taken for a number. */
  public static boolean isSpelled(String text) {
    return !Numbers.isNumber(text) && isDate(text);
  }

  /** Returns a cell's date. The order counts only where the cell itself leaves it open. */
  public static Optional<LocalDate> parse(String text, String order) {
    // R puts an X before a heading that starts with a digit.
    if (text.startsWith("X19") || text.startsWith("X20")) {
      return text.length() > 8 ? parse(text.substring(1), order) : Optional.empty();
    }
    if (text.length() < SHORTEST || isDecimal(text) || (text.indexOf(':') < 3 && isClock(text))) {
      return Optional.empty();
    }
    try {
      if (text.length() == 10 && text.charAt(4) == '-' && text.charAt(7) == '-') {
        return of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10));
      }
      return text.length() > LONGEST
          ? Optional.empty()
          : counted(text).or(() -> spelled(tokens(text), order));
    } catch (DateTimeException | NumberFormatException wrong) {
      return Optional.empty();
    }
  }

  /**
   * Returns a cell's three numbers, if their order is open: the year is not first with four digits,
   * and no month is named.
   */
  static Optional<int[]> unordered(String text) {
    if (text.length() > LONGEST || isYearFirst(text)) {
      return Optional.empty();
    }
    List<String> tokens = tokens(text);
    if (!String.join(" ", tokens).matches("\\d{1,2} \\d{1,4} \\d{1,4}")) {
      return Optional.empty();
    }
    return Optional.of(tokens.stream().mapToInt(Integer::parseInt).toArray());
  }

  /** Tells, quickly, a price below 10,000, which no date looks like. */
  private static boolean isDecimal(String text) {
    int point = text.indexOf('.');
    return point >= 0
        && point < 5
        && point == text.lastIndexOf('.')
        && text.indexOf('e') < 0
        && !Double.isNaN(Numbers.parse(text, '.'));
  }

  private static boolean isYearFirst(String text) {
    return text.length() >= 4
        && Character.isDigit(text.charAt(0))
        && Character.isDigit(text.charAt(1))
        && Character.isDigit(text.charAt(2))
        && Character.isDigit(text.charAt(3));
  }

  /**
   * Reads a date that is one number: an Excel serial, 20260121, a month's 202601, or the seconds,
   * or some thousandth parts of them, since 1970.
   */
  private static Optional<LocalDate> counted(String text) {
    if (SERIAL.matcher(text).matches()) {
      return Optional.of(EXCEL_ORIGIN.plusDays(digits(text, 0, 5)));
    }
    if (text.matches("(19|20)\\d\\d[-/M]?(0[1-9]|1[012])")) {
      int month = digits(text, text.length() - 2, text.length());
      return Optional.of(YearMonth.of(digits(text, 0, 4), month).atEndOfMonth());
    }
    if (text.matches("(19|20)\\d{6}(\\.0|[T ]\\d.*|[0-2]\\d[0-5]\\d([0-5]\\d)?)?")) {
      return of(digits(text, 0, 4), digits(text, 4, 6), digits(text, 6, 8));
    }
    return epoch(text).map(LocalDateTime::toLocalDate);
  }

  private static Optional<LocalDateTime> epoch(String text) {
    String plain = SCIENTIFIC.matcher(text).matches() ? new BigDecimal(text).toPlainString() : text;
    Matcher count = EPOCH.matcher(plain);
    return count.matches()
        ? Optional.of(LocalDateTime.ofEpochSecond(Long.parseLong(count.group(1)), 0, UTC))
        : Optional.empty();
  }

  /** Returns the seconds since midnight that a cell gives, or 0. */
  static int secondOfDay(String text) {
    if (text.length() == 10 && text.charAt(4) == '-') {
      return 0;
    }
    Matcher clock = CLOCK.matcher(text);
    if (!clock.find()) {
      return epoch(text).map(time -> time.toLocalTime().toSecondOfDay()).orElse(0);
    }
    int hour = Integer.parseInt(clock.group(1));
    String half = clock.group(4);
    hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    return 3600 * hour
        + 60 * Integer.parseInt(clock.group(2))
        + Integer.parseInt(Objects.requireNonNullElse(clock.group(3), "0"));
  }

  /** Tells whether a cell is a time of day and no more. */
  public static boolean isClock(String text) {
    return text.indexOf(':') > 0
        && CLOCK.matcher(text.replaceFirst(" ?[A-Z]{1,3}T$|Z$", "")).matches();
  }

  /** Tells whether a cell could be a year on its own. */
  public static boolean isYear(String text) {
    return text.length() == 4 && text.matches("(19|20)\\d\\d");
  }

  /** Returns the dates that stand among the words of a title. */
  public static List<MatchResult> within(String title) {
    return IN_WORDS.matcher(title).results().filter(match -> isDate(match.group())).toList();
  }

  private static List<String> tokens(String text) {
    String bare = TIME.matcher(CLOCK_BEFORE_YEAR.matcher(text).replaceFirst("$2")).replaceFirst("");
    Stream<String> all =
        TOKEN.matcher(bare.toLowerCase(Locale.ROOT)).results().map(MatchResult::group);
    return all.filter(token -> !WORDS_TO_SKIP.matcher(token).matches()).toList();
  }

  private static Optional<LocalDate> spelled(List<String> tokens, String order) {
    int[] numbers =
        tokens.stream()
            .filter(token -> Character.isDigit(token.charAt(0)))
            .mapToInt(Integer::parseInt)
            .toArray();
    if (tokens.size() != 3 || numbers.length < 2) {
      return Optional.empty();
    }
    if (numbers.length == 3) {
      // Taiwan counts its years from 1912.
      if (tokens.get(0).matches("1[0-4]\\d")
          && tokens.get(1).length() == 2
          && tokens.get(2).length() == 2) {
        return of(1911 + numbers[0], numbers[1], numbers[2]);
      }
      String known = tokens.get(0).length() == 4 ? "ymd" : order;
      int year = year(numbers[known.indexOf('y')]);
      return of(year, numbers[known.indexOf('m')], numbers[known.indexOf('d')]);
    }
    boolean yearFirst = numbers[0] > 31;
    for (int month = 0; month < MONTHS.size(); month++) {
      if (tokens.stream().anyMatch(MONTHS.get(month).asMatchPredicate())) {
        return of(year(numbers[yearFirst ? 0 : 1]), month + 1, numbers[yearFirst ? 1 : 0]);
      }
    }
    return Optional.empty();
  }

  private static int digits(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }

  private static int year(int written) {
    return written >= 100 ? written : written + (written < CENTURY_PIVOT ? 2000 : 1900);
  }

  private static Optional<LocalDate> of(int year, int month, int day) {
    return YEARS.contains(year) ? Optional.of(LocalDate.of(year, month, day)) : Optional.empty();
  }
}
