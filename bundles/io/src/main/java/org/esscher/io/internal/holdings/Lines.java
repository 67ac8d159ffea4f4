package org.esscher.io.internal.holdings;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.esscher.api.Remark;
import org.esscher.io.internal.shared.Tickers;
import org.esscher.io.table.Body;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;
import org.esscher.numerics.internal.Names;

/**
 * Accounts for every row below the header of a table of holdings. A row is handed on, even if its
 * numbers are missing, unless it is recognised as something else. The user is told of those.
 */
final class Lines {
  /** A longer text is a footnote. */
  private static final int LONGEST_NAME = 80;

  private final Table table;
  private final Body body;
  private final int asset;
  private final List<Integer> numbers;
  private final Set<String> known;
  private final Names names;
  private final List<Integer> descriptions;
  private final List<Row> titles = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final boolean namedByTickers;
  private final boolean namedBySections;
  private boolean inOtherTable;

  /**
   * A row that is a holding, cash or a total.
   *
   * @param title the date in the last title above it, as it is written, or else nothing
   * @param heading the label of a row without a number just above it, or else nothing
   */
  record Line(Row row, String name, String title, String heading) {
    /** Names it in a message. */
    String place() {
      return Lines.place(row, name);
    }
  }

  /** Takes the column of the names, and those of which a holding fills at least one. */
  Lines(Body body, int asset, List<Integer> numbers, List<String> known, Names names) {
    table = body.table();
    this.body = body;
    this.asset = asset;
    this.numbers = numbers;
    this.known = Set.copyOf(known);
    this.names = names;
    descriptions =
        body.columns(
            column -> column != asset && Vocabulary.has("description", body.heading(column)));
    table.forEach(this::take);
    names.matchAll(
        rows.stream().map(row -> row.text(asset)).filter(name -> !Labels.isBlank(name)).toList());
    List<String> symbols =
        rows.stream()
            .filter(this::hasNumber)
            .map(row -> row.text(asset))
            .filter(name -> !Labels.isCash(name) && !Labels.mayBeTotal(name))
            .toList();
    namedByTickers = 2 * symbols.stream().filter(Tickers::looksLikeOne).count() > symbols.size();
    namedBySections =
        !namedByTickers && symbols.stream().anyMatch(name -> Vocabulary.matches("section", name));
  }

  static String place(Row row, String name) {
    return "line %s (%s)"
        .formatted(row.line(), Body.quoted(name.isEmpty() ? row.texts().get(0) : name));
  }

  private void take(Row row) {
    if (row.line() < body.firstLine()) {
      titles.add(row);
    } else if (isTitle(row) && row.texts().size() > 1 && hasWordForNumber(row)) {
      // Files that were joined end to end repeat their header.
      inOtherTable = false;
    } else if (isHeader(row)) {
      leaveOutTable(row);
      inOtherTable = true;
    } else if (!inOtherTable) {
      rows.add(row);
    }
  }

  private boolean isTitle(Row row) {
    return titles.stream().anyMatch(title -> title.texts().equals(row.texts()));
  }

  private boolean isHeader(Row row) {
    return hasWordForNumber(row)
        && !row.hasNumber()
        && row.texts().stream().filter(Vocabulary::knows).count() > 1;
  }

  private void leaveOutTable(Row header) {
    if (header.column("trade").isPresent()) {
      table.note(
          "lines-left-out",
          "The table that starts on line %s lists trades, not holdings, and is left out."
              .formatted(header.line()));
    } else if (Stream.of("quantity", "amount", "weight")
        .anyMatch(kind -> header.column(kind).isPresent())) {
      throw table.refuse(
          "Line %s starts another table of holdings, with other headings. Put all rows under one header, or remove that table"
              .formatted(header.line()));
    } else {
      String text =
          "The table that starts on line %s is left out, as its headings name no holdings. If it has some, move them to the first table.";
      table.remark(Remark.warning("holding-left-out", text.formatted(header.line())));
    }
  }

  /** Returns the rows that may hold something, and tells of the others. */
  List<Line> read() {
    refuseAHoldingAsHeader();
    body.requireWhole(rows.stream().filter(this::hasNumber).toList());
    String title = "";
    for (Row row : titles) {
      title = BookDates.inTitle(row).orElse(title);
    }
    List<Line> lines = new ArrayList<>();
    List<String> words = new ArrayList<>();
    List<String> doubtful = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      String heading = k == 0 || hasNumber(rows.get(k - 1)) ? "" : rows.get(k - 1).texts().get(0);
      Line line = new Line(row, name(row), title, heading);
      if (hasNumber(row) || known.contains(line.name())) {
        lines.add(line);
      } else if (isRemark(line) || isHeading(k)) {
        words.add(line.place());
      } else if (namedByTickers
          && row.texts().equals(List.of(row.text(asset)))
          && isWords(line.name())) {
        doubtful.add(line.place());
      } else {
        lines.add(line);
      }
      if (!hasNumber(row)) {
        title = BookDates.inTitle(row).orElse(title);
      }
    }
    report(words, doubtful);
    return withoutSummedLots(lines);
  }

  /** Some brokers list a holding once as a summary, and once more lot by lot. */
  private List<Line> withoutSummedLots(List<Line> lines) {
    Set<String> summed = new HashSet<>();
    List<Line> kept = new ArrayList<>();
    List<String> lots = new ArrayList<>();
    for (Line line : lines) {
      if (says(line, "summary")) {
        summed.add(line.name());
      }
    }
    for (Line line : lines) {
      if (summed.contains(line.name()) && says(line, "lot")) {
        lots.add(line.place());
      } else {
        kept.add(line);
      }
    }
    if (!lots.isEmpty()) {
      table.note(
          "lines-left-out",
          "These lots are left out, since a summary row holds them: %s.".formatted(some(lots)));
    }
    return kept;
  }

  private boolean says(Line line, String word) {
    Row row = line.row();
    return !row.filled(at -> at != asset && row.text(at).equalsIgnoreCase(word)).isEmpty();
  }

  private void report(List<String> words, List<String> doubtful) {
    if (!words.isEmpty()) {
      table.note(
          "lines-left-out",
          "These headings, footnotes and totals without a number are left out: %s."
              .formatted(some(words)));
    }
    if (!doubtful.isEmpty()) {
      String text =
          "These rows have no ticker and no number, and are left out: %s. Give each its number if it is a holding, or else remove it.";
      table.remark(Remark.warning("holding-left-out", text.formatted(some(doubtful))));
    }
  }

  /** Where no heading is known, the row above the first number was taken for the header. */
  private void refuseAHoldingAsHeader() {
    if (titles.isEmpty()) {
      return;
    }
    Row header = titles.get(titles.size() - 1);
    boolean unheaded =
        numbers.stream()
            .allMatch(column -> column < header.size() && Numbers.isMissing(header.text(column)));
    String name = header.text(asset);
    if (unheaded && (known.contains(name) || Labels.isTicker(name))) {
      throw table.refuse(
          "On line %s, the number of %s is missing. Give one, or 0".formatted(header.line(), name));
    }
  }

  /** A row without a symbol goes by its label, or else by its description. */
  private String name(Row row) {
    String symbol = row.text(asset);
    String label = row.texts().get(0);
    if (!Labels.isBlank(symbol)) {
      String name = names.match(symbol);
      return !known.contains(name) && Labels.isGrandTotal(label) ? label : name;
    }
    if (Labels.isTotal(label) || Labels.isCash(label)) {
      return label;
    }
    return descriptions.stream()
        .map(row::text)
        .filter(text -> !Labels.isBlank(text))
        .findFirst()
        .orElse(Labels.mayBeTotal(label) ? label : symbol);
  }

  /** Tells a footnote, a title that is repeated, or a total that gives no number. */
  private boolean isRemark(Line line) {
    Row row = line.row();
    String label = row.texts().get(0);
    if (Labels.isTotal(line.name()) || isTitle(row) || label.startsWith("#")) {
      return true;
    }
    if (Labels.isTicker(line.name())) {
      return false;
    }
    // The separator may have cut a sentence into cells.
    boolean prose = row.texts().size() == 1 || hasWordForNumber(row);
    return Vocabulary.matches("footnote", label)
        || (prose && isSentence(String.join(" ", row.texts())));
  }

  private static boolean isSentence(String text) {
    return text.length() > LONGEST_NAME
        || Vocabulary.matches("sentence", text)
        || Dates.isSpelled(text);
  }

  /** Tells the name of a group, such as Equities, above its rows. */
  private boolean isHeading(int index) {
    Row row = rows.get(index);
    String label = row.texts().get(0);
    if (row.texts().stream().filter(text -> !Numbers.isMissing(text)).count() > 1) {
      return false;
    }
    boolean withoutCells = row.size() == 1 && table.separator().isPresent();
    if (name(row).isEmpty() || (withoutCells && namedByTickers && isWords(label))) {
      return !Labels.isCash(label) || headsCash(index);
    }
    boolean headsRows = index + 1 < rows.size() && !Labels.isTotal(name(rows.get(index + 1)));
    return headsCash(index)
        || (headsRows && !namedBySections && Vocabulary.matches("section", label));
  }

  private boolean headsCash(int index) {
    return index + 1 < rows.size()
        && Labels.isCash(rows.get(index).texts().get(0))
        && Labels.isCash(name(rows.get(index + 1)));
  }

  private static boolean isWords(String name) {
    return !Tickers.looksLikeOne(name) && !Labels.isCash(name);
  }

  private boolean hasNumber(Row row) {
    return numbers.stream().anyMatch(column -> Numbers.isNumber(row.text(column)));
  }

  private boolean hasWordForNumber(Row row) {
    return numbers.stream()
        .map(row::text)
        .anyMatch(text -> !Numbers.isMissing(text) && !Numbers.isNumber(text));
  }
}
