package org.esscher.io.internal.holdings;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.esscher.Book;

/**
 * A book with shorts, debts, totals and several dates, in a random layout, whose wealth is known.
 */
final class RandomBook {
  static final List<String> KNOWN = List.of("AAA", "BBB", "CCC", "DDD");
  private static final List<String> NAMES =
      List.of("AAA", "BBB", "CCC", "DDD", "NA", "SUM", "XYZ", "");

  private enum Column {
    DATE,
    SYMBOL,
    NAME,
    QUANTITY,
    PRICE,
    VALUE,
    SIDE
  }

  private final Random random;
  private final List<Column> columns = new ArrayList<>(List.of(Column.SYMBOL, Column.NAME));
  private final String separator;
  private final Locale locale;
  private final String amounts;
  private final String negatives;
  private final DateTimeFormatter dates;
  private final boolean subtotals;
  private final boolean totals;
  private final Charset charset;
  private final List<String> lines = new ArrayList<>();
  private long cents;

  /** Writes a book whose day is the last up to a model's date. */
  RandomBook(Random random, LocalDate model) {
    this.random = random;
    separator = pick(",", ";", "\t", "|");
    locale = pick(Locale.US, Locale.GERMANY);
    amounts = pick("%.2f", "%,.2f", "$%,.2f");
    negatives = pick("-%s", "(%s)", "%s-");
    dates =
        DateTimeFormatter.ofPattern(
            pick("yyyy-MM-dd", "yyyyMMdd", "dd.MM.yyyy", "MM/dd/yyyy", "d MMM yyyy"), Locale.US);
    subtotals = random.nextInt(3) == 0;
    totals = random.nextBoolean();
    charset = pick(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.ISO_8859_1);
    int days = 1 + random.nextInt(3);
    chooseColumns(days > 1);
    if (random.nextBoolean()) {
      lines.add("Positions of the family trust");
      lines.add("");
    }
    lines.add(columns.stream().map(this::heading).collect(Collectors.joining(separator)));
    writeDays(days, model);
    if (random.nextBoolean()) {
      lines.add("Prices are those of the last close.");
    }
  }

  private void chooseColumns(boolean dated) {
    columns.addAll(
        pick(
            List.of(Column.VALUE),
            List.of(Column.QUANTITY, Column.PRICE),
            List.of(Column.QUANTITY, Column.PRICE, Column.VALUE)));
    if (dated || random.nextBoolean()) {
      columns.add(Column.DATE);
    }
    if (random.nextBoolean()) {
      columns.add(Column.SIDE);
    }
    Collections.shuffle(columns, random);
  }

  private String heading(Column column) {
    return switch (column) {
      case DATE -> pick("Date", "As of", "ReportDate", "Datum", "Period");
      case SYMBOL -> pick("Symbol", "Ticker", "asset");
      case NAME -> pick("Description", "Investment Name");
      case QUANTITY -> pick("Quantity", "Shares", "St\u00fcck");
      case PRICE -> pick("Price", "Last Price", "Kurs");
      case VALUE -> pick("Market Value", "Value", "Kurswert");
      case SIDE -> pick("Side", "L/S", "Stance");
    };
  }

  private void writeDays(int count, LocalDate model) {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    List<String> held = names.subList(0, 2 + random.nextInt(names.size() - 1));
    LocalDate day = model.minusDays(random.nextInt(30));
    List<LocalDate> days =
        new ArrayList<>(List.of(day, day.minusDays(1), model.plusDays(2)).subList(0, count));
    Collections.shuffle(days, random);
    for (LocalDate each : days) {
      long sum = writeDay(each, held);
      cents = each.equals(day) ? sum : cents;
    }
  }

  private long writeDay(LocalDate day, List<String> names) {
    long sum = 0;
    for (String name : names) {
      // Round sizes often make one row the sum of others.
      long quantity = 100L * (1 + random.nextInt(3)) * (random.nextInt(4) == 0 ? -1 : 1);
      long price = name.isEmpty() || random.nextBoolean() ? 101 + random.nextInt(99_999) : 1000;
      Map<Column, String> row =
          row(day, name, name.isEmpty() ? "Treasury bill" : name + " Inc", quantity * price);
      row.put(
          Column.QUANTITY,
          String.valueOf(columns.contains(Column.SIDE) ? Math.abs(quantity) : quantity));
      row.put(Column.PRICE, money(price));
      if (random.nextInt(100) == 0) {
        row.keySet().removeAll(List.of(Column.QUANTITY, Column.PRICE, Column.VALUE));
      }
      write(row);
      sum += quantity * price;
    }
    if (subtotals) {
      writeTotal(day, pick("Total Equities", "Subtotal", "Stocks total"), sum);
    }
    long cash = random.nextInt(2_000_000) - 1_000_000;
    boolean loan = cash < 0 && random.nextBoolean();
    Map<Column, String> row =
        row(
            day,
            loan ? "Margin loan" : pick("CASH", "USD", "Cash & Equivalents"),
            "",
            loan ? -cash : cash);
    row.put(Column.QUANTITY, row.getOrDefault(Column.VALUE, ""));
    write(row);
    if (totals) {
      writeTotal(day, pick("Total", "Grand Total", "Account Total", "Summe"), sum + cash);
    }
    return sum + cash;
  }

  private Map<Column, String> row(LocalDate day, String symbol, String name, long value) {
    return new HashMap<>(
        Map.of(
            Column.DATE,
            dates.format(day),
            Column.SYMBOL,
            symbol,
            Column.NAME,
            name,
            Column.VALUE,
            money(columns.contains(Column.SIDE) ? Math.abs(value) : value),
            Column.SIDE,
            value < 0 ? "Short" : "Long"));
  }

  private void writeTotal(LocalDate day, String label, long value) {
    write(
        Map.of(
            Column.DATE,
            pick("", dates.format(day)),
            pick(Column.SYMBOL, Column.NAME),
            label,
            Column.VALUE,
            money(value)));
  }

  private void write(Map<Column, String> row) {
    lines.add(
        columns.stream()
            .map(column -> row.getOrDefault(column, ""))
            .map(cell -> cell.contains(separator) ? '"' + cell + '"' : cell)
            .collect(Collectors.joining(separator)));
  }

  private String money(long value) {
    String size = String.format(locale, amounts, Math.abs(value) / 100.0);
    return value < 0 ? negatives.formatted(size) : size;
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  byte[] bytes() {
    return toString().getBytes(charset);
  }

  double wealth() {
    return cents / 100.0;
  }

  /** Adds up a book that was read. */
  static double wealth(Book book) {
    double wealth = book.cash();
    for (Book.Position each : book.positions()) {
      wealth +=
          each.value().orElseGet(() -> each.quantity().orElseThrow() * each.price().orElseThrow());
    }
    return wealth;
  }

  @Override
  public String toString() {
    return String.join("\n", lines) + "\n";
  }
}
