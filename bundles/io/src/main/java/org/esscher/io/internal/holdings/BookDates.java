package org.esscher.io.internal.holdings;

import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import org.esscher.api.Hint;
import org.esscher.api.Remark;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/**
 * Finds the day of a table's holdings. A table of several days lists the same holdings again and
 * again, and only one day counts. The dates on which lots were bought are no such days.
 */
final class BookDates {
  /** Days of one book have at least this share of their holdings in common. */
  private static final double HALF = 0.5;

  /** So many rows show whether a column holds dates. */
  private static final int SAMPLE = 20;

  private final Table table;
  private final Body body;
  private final ReadContext context;
  private final List<Lines.Line> lines;
  private final Optional<Integer> column;
  private final List<Integer> accounts;

  /** The rows that count, and their date if it is known. */
  record Day(List<Lines.Line> lines, Optional<LocalDate> date) {}

  BookDates(Body body, List<Lines.Line> lines, ReadContext context) {
    table = body.table();
    this.body = body;
    this.lines = lines;
    this.context = context;
    column =
        body.columns(this::holdsDates).stream()
            .min(Comparator.comparing(this::isNamed).thenComparing(this::isSure).reversed());
    accounts = body.columns(this::holdsAccounts);
  }

  /** Numbers under Portfolio may be its weights. */
  private boolean holdsAccounts(int at) {
    String heading = body.heading(at);
    return Vocabulary.has("account", heading)
        || (Vocabulary.matches("owner", heading)
            && lines.stream().noneMatch(line -> Numbers.isNumber(line.row().text(at))));
  }

  /** Returns the one date of a title, unless it is said to be that of something else. */
  static Optional<String> inTitle(Row row) {
    String text = String.join(" ", row.texts());
    List<MatchResult> dates = Dates.within(text);
    if (dates.size() != 1
        || Vocabulary.matches("other-date", text.substring(0, dates.get(0).start()))) {
      return Optional.empty();
    }
    return Optional.of(dates.get(0).group());
  }

  private boolean holdsDates(int at) {
    String heading = body.heading(at);
    if (!isNamed(at) && Vocabulary.matches("other-date", heading)) {
      return false;
    }
    boolean headed = isSure(at) || ReadContext.isUsual(Role.DATE, heading);
    // Under another heading, most numbers that could be dates are not.
    boolean counts = !Vocabulary.knows(heading);
    return lines.stream()
        .limit(SAMPLE)
        .map(line -> line.row().text(at))
        .filter(Dates::isDate)
        .anyMatch(text -> headed || Dates.isSpelled(text) || (counts && text.matches("20\\d{6}")));
  }

  private boolean isNamed(int at) {
    return context.isNamed(Role.DATE, body.heading(at));
  }

  private boolean isSure(int at) {
    return isNamed(at) || Vocabulary.has("book-date", body.heading(at));
  }

  private String text(Lines.Line line) {
    return column.map(line.row()::text).orElse(line.title());
  }

  /** Returns the last day up to some date, or else the first. Without a date, it is the last. */
  Day upTo(Optional<LocalDate> limit) {
    Map<String, LocalDate> dates = dates();
    Set<LocalDate> distinct = Set.copyOf(dates.values());
    if (distinct.size() < 2) {
      warnOfRepeats(lines);
      return new Day(lines, distinct.stream().findFirst());
    }
    NavigableMap<LocalDate, List<Lines.Line>> days = byDay(dates);
    LocalDate day =
        limit
            .map(date -> Objects.requireNonNullElse(days.floorKey(date), days.firstKey()))
            .orElse(days.lastKey());
    List<Set<String>> holdings = days.values().stream().map(this::holdings).toList();
    boolean sure = column.filter(this::isSure).isPresent();
    if (!sure && !repeats(holdings)) {
      String text =
          "Its rows have %s dates, but no holding appears on two, so all are taken as held together. If that is right, call their dates Trade Date; if not, keep the rows of one date.";
      table.remark(Remark.warning("several-dates", text.formatted(days.size())));
      return new Day(lines, Optional.empty());
    }
    List<Lines.Line> kept = Objects.requireNonNull(days.get(day));
    double overlap = leastOverlap(holdings);
    boolean alike =
        (sure ? repeats(holdings) : overlap >= HALF) && accounts(kept).containsAll(accounts(lines));
    if (!alike && column.filter(this::isNamed).isEmpty()) {
      throw table.refuse(
          "Its rows have %s dates with different holdings, which may be days of the book or purchases. Keep the rows of one day, or name the column of its days; call dates of purchase Trade Date"
              .formatted(days.size()),
          Hints.column(Role.DATE));
    }
    String text =
        "It holds %s dates. The rows of %s are read, and the %s of other dates are left out."
            .formatted(days.size(), day, lines.size() - kept.size());
    table.remark(
        sure || (overlap > HALF && !mayListLots())
            ? Remark.note("several-dates", text)
            : Remark.warning(
                "several-dates",
                text + " If these are dates of purchase, call them Trade Date; if not, As Of."));
    warnOfRepeats(kept);
    return new Day(kept, Optional.of(day));
  }

  /** Dates beside costs may be those of purchases. */
  private boolean mayListLots() {
    return column.isPresent()
        && !body.columns(at -> Vocabulary.matches("cost", body.heading(at))).isEmpty();
  }

  /** Much the same holdings under each time of a day, or under each Trade Date, are hardly lots. */
  private void warnOfRepeats(List<Lines.Line> kept) {
    List<Lines.Line> held = kept.stream().filter(line -> !isTotal(line)).toList();
    for (int at : body.columns(this::mayHoldMoments)) {
      Collection<List<Lines.Line>> moments =
          held.stream()
              .collect(
                  Collectors.groupingBy(
                      line -> line.row().text(at), LinkedHashMap::new, Collectors.toList()))
              .values();
      List<Set<String>> holdings = moments.stream().map(this::holdings).toList();
      if (moments.size() > 1
          && leastOverlap(holdings) > HALF
          && (holdings.get(0).size() > 1 || column.equals(Optional.of(at)))) {
        String text =
            "Much the same holdings stand under %s values of %s, and are added up. If they are one book at several moments, keep the rows of one.";
        table.remark(
            Remark.warning("several-dates", text.formatted(moments.size(), body.heading(at))));
      }
    }
  }

  private boolean mayHoldMoments(int at) {
    String heading = body.heading(at);
    return ReadContext.isUsual(Role.DATE, heading) || Vocabulary.matches("print-date", heading);
  }

  /** A total without a date belongs to the rows above it. */
  private NavigableMap<LocalDate, List<Lines.Line>> byDay(Map<String, LocalDate> dates) {
    NavigableMap<LocalDate, List<Lines.Line>> days = new TreeMap<>();
    List<Lines.Line> current = new ArrayList<>();
    for (Lines.Line line : lines) {
      LocalDate date = dates.get(text(line));
      if (date != null) {
        current = days.computeIfAbsent(date, any -> new ArrayList<>());
      } else if (!isTotal(line)) {
        throw table.refuse(
            "It holds several dates, but %s has none. Give it one".formatted(line.place()));
      }
      current.add(line);
    }
    return days;
  }

  /**
   * Reads each date. One that may be read in two ways is unknown, which matters only if there are
   * several.
   */
  private Map<String, LocalDate> dates() {
    List<String> texts = lines.stream().map(this::text).distinct().filter(Dates::isDate).toList();
    boolean dotted = texts.stream().allMatch(text -> text.matches("\\d+\\.\\d+\\.\\d{4}.*"));
    List<String> orders =
        context.dateOrder().map(List::of).orElse(dotted ? List.of("dmy") : List.of("dmy", "mdy"));
    Set<Map<String, LocalDate>> readings = new HashSet<>();
    for (String order : orders) {
      Map<String, LocalDate> reading = new HashMap<>();
      texts.forEach(text -> Dates.parse(text, order).ifPresent(date -> reading.put(text, date)));
      if (reading.size() == texts.size()) {
        readings.add(reading);
      }
    }
    if (readings.size() == 1) {
      return readings.iterator().next();
    }
    if (texts.size() > 1) {
      throw table.refuse(
          "Day and month cannot be told apart in its dates, %s. Set their order"
              .formatted(some(texts)),
          Hint.of("date-order", "dmy", "mdy"));
    }
    table.note(
        "date-unread",
        "Day and month cannot be told apart in %s, so the age of the holdings is not checked."
            .formatted(some(texts)),
        Hint.of("date-order", "dmy", "mdy"));
    return Map.of();
  }

  private static boolean isTotal(Lines.Line line) {
    return Labels.isTotal(line.name()) || Labels.isBlank(line.name());
  }

  private Set<String> holdings(List<Lines.Line> day) {
    return day.stream()
        .filter(line -> !isTotal(line))
        .map(line -> account(line) + line.name())
        .collect(Collectors.toSet());
  }

  private Set<String> accounts(List<Lines.Line> some) {
    return some.stream()
        .filter(line -> !isTotal(line))
        .map(this::account)
        .collect(Collectors.toSet());
  }

  private String account(Lines.Line line) {
    return accounts.stream().map(line.row()::text).toList().toString();
  }

  private static boolean repeats(List<Set<String>> days) {
    Set<String> seen = new HashSet<>();
    return days.stream().flatMap(Set::stream).anyMatch(holding -> !seen.add(holding));
  }

  /** Returns the least share of their holdings that a day and the next have in common. */
  private static double leastOverlap(List<Set<String>> days) {
    double least = 1;
    for (int k = 1; k < days.size(); k++) {
      double common = (double) days.get(k).stream().filter(days.get(k - 1)::contains).count();
      least = Math.min(least, common / Math.max(days.get(k).size(), days.get(k - 1).size()));
    }
    return least;
  }
}
