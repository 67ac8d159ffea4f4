package org.esscher.io.internal.holdings;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.esscher.Book;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;
import org.esscher.numerics.internal.Names;

/**
 * Reads a book from a table of quantities or values, as brokers export them. Each row ends as a
 * position, as cash, or as one that the user is told was left out, and why.
 */
public final class BookReader {
  /**
   * A value that misses quantity times price by more is in other units, as a bond's or a foreign
   * stock's is.
   */
  private static final double MOST_MISMATCH = 0.02;

  /** Between two exports of one book, a holding seldom changes its value by more. */
  private static final double MOST_DRIFT = 0.2;

  private final Table table;
  private final BookColumns columns;
  private final Set<String> assets;
  private final Names names;
  private final BookDates.Day day;
  private final Sides sides;
  private final BookUnits units;
  private final List<Integer> terms;
  private final List<String> repriced = new ArrayList<>();

  /** Takes the known assets, and the date that chooses among several days. */
  public BookReader(
      Table table, List<String> assets, Optional<LocalDate> date, ReadContext context) {
    this.table = table;
    this.assets = Set.copyOf(assets);
    names = new Names(assets);
    columns = BookColumns.of(table, context);
    Body body = columns.body();
    List<Lines.Line> lines =
        new Lines(body, columns.asset(), columns.numbers(), assets, names).read();
    day = new BookDates(body, lines, context).upTo(date);
    sides = new Sides(body, columns.asset(), day.lines());
    units =
        new BookUnits(
            table,
            columns,
            day.lines().stream().filter(line -> !Labels.isTotal(line.name())).toList());
    terms = body.columns(column -> Vocabulary.has("contract-term", body.heading(column)));
  }

  public Book read() {
    columns.body().noteUnread(columns.columns().values());
    List<Totals.Entry> entries = day.lines().stream().map(this::entry).toList();
    List<Totals.Entry> held = Totals.without(entries, assets, List.of(), table);
    units.check(held, this::isCash);
    List<Book.Position> positions = new ArrayList<>();
    List<Totals.Entry> worthless = new ArrayList<>();
    double cash = 0;
    int cashRows = (int) held.stream().filter(this::isCash).count();
    for (Totals.Entry entry : held) {
      if (isCash(entry) && cashRows > 1 && Vocabulary.matches("spendable", entry.name())) {
        table.remark(
            Remark.warning(
                "holding-left-out",
                "The row %s is taken as what may be spent of the other cash, and is left out. If it is more cash, call it CASH."
                    .formatted(entry.name())));
      } else if (isCash(entry)) {
        cash += amountOfCash(entry);
      } else if (isWorthless(entry)) {
        worthless.add(entry);
      } else {
        positions.add(position(entry));
      }
    }
    report(worthless);
    warnOfCopies(held);
    Book book = Book.of(positions, cash);
    return day.date().map(book::withDate).orElse(book);
  }

  private void report(List<Totals.Entry> worthless) {
    names.report(table::remark);
    sides.report(table);
    if (!repriced.isEmpty()) {
      table.note(
          "price-from-value",
          "The value of %s is not its quantity times its price. The value counts, and gives the price."
              .formatted(some(repriced)));
    }
    if (!worthless.isEmpty()) {
      String text =
          "These positions are worth 0, and are left out: %s."
              .formatted(some(worthless.stream().map(Totals.Entry::name).toList()));
      // An asset with a history of prices is more likely to lack its price than to have none.
      boolean traded = worthless.stream().anyMatch(each -> assets.contains(each.name()));
      table.remark(
          traded
              ? Remark.warning(
                  "holding-left-out",
                  text + " If a price is only missing, give it or empty its cell.")
              : Remark.note("worthless", text));
    }
  }

  /**
   * Lots and accounts seldom list the same holdings in the same order and sizes, as a copy does.
   */
  private void warnOfCopies(List<Totals.Entry> held) {
    List<List<String>> listed = held.stream().map(each -> words(each.row())).toList();
    int period = Set.copyOf(listed).size();
    boolean copied = period > 1 && listed.size() > period && listed.size() % period == 0;
    for (int k = period; copied && k < listed.size(); k++) {
      double change = held.get(k).value() / held.get(k - period).value() - 1;
      copied = listed.get(k).equals(listed.get(k - period)) && !(Math.abs(change) > MOST_DRIFT);
    }
    if (copied) {
      String text =
          "The same holdings stand %s times, in nearly the same sizes, and are added up. If they are copies of one book, keep one.";
      table.remark(Remark.warning("several-dates", text.formatted(listed.size() / period)));
    }
  }

  /** A date or an account among them tells two rows apart. */
  private static List<String> words(Row row) {
    return row.texts().stream()
        .filter(text -> Dates.isDate(text) || !Numbers.isNumber(text))
        .toList();
  }

  /** Values a row as far as it tells. */
  private Totals.Entry entry(Lines.Line line) {
    Row row = line.row();
    double quantity = columns.number(row, Role.QUANTITY);
    double price = columns.number(row, Role.PRICE);
    double stated = units.value(row);
    boolean priced = !Double.isNaN(quantity) && price > 0;
    boolean cash = isCash(line.name(), row);
    // Cash has no price, which some write as 0.
    double product = quantity * units.price(row, cash && !priced ? 1 : price);
    double value = Double.isNaN(stated) || (stated == 0 && priced && !cash) ? product : stated;
    boolean owed = sides.isShort(row) || quantity < 0 || (cash && isDebt(line.name(), row));
    boolean positive = !owed && (Double.isNaN(value) ? quantity : value) > 0;
    if (positive
        && !Labels.isTotal(line.name())
        && Vocabulary.matches("short-section", line.heading())) {
      throw columns.refuse(
          row,
          "%s stands under the heading %s, but is positive. Make all short positions and debts negative"
              .formatted(line.name(), line.heading()));
    }
    return new Totals.Entry(row, line.name(), owed ? -Math.abs(value) : value, priced);
  }

  private boolean isCash(Totals.Entry entry) {
    return isCash(entry.name(), entry.row());
  }

  /**
   * A stock may be called LOAN or Cash Converters, but cash has no price. Some write its amount
   * there, or a par of 100, or its currency's rate.
   */
  private boolean isCash(String name, Row row) {
    double price = columns.number(row, Role.PRICE);
    double quantity = Math.abs(columns.number(row, Role.QUANTITY));
    boolean stock =
        price > 0
            && Math.abs(price - 1) > MOST_MISMATCH
            && price != 100
            && price != quantity
            && quantity > 1
            && Currencies.within(name).isEmpty();
    return !assets.contains(name) && Labels.isCash(name) && !stock;
  }

  /** Tells cash that is owed by its name, or by a word in another of its cells. */
  private static boolean isDebt(String name, Row row) {
    return Labels.isDebt(name)
        || row.texts().stream().anyMatch(text -> Vocabulary.matches("owed", text));
  }

  private double amountOfCash(Totals.Entry entry) {
    if (Double.isNaN(entry.value())) {
      throw columns.refuse(entry.row(), "the cash has no amount. Give it as a quantity or a value");
    }
    if (isDebt(entry.name(), entry.row())) {
      table.note(
          "debt",
          "The row %s is taken as a debt of %s."
              .formatted(entry.name(), brief(Math.abs(entry.value()))));
    }
    return entry.value();
  }

  private boolean isWorthless(Totals.Entry entry) {
    double price = columns.number(entry.row(), Role.PRICE);
    boolean unpriced = price == 0 || (Double.isNaN(price) && !assets.contains(entry.name()));
    return entry.value() == 0
        && unpriced
        && Math.abs(columns.number(entry.row(), Role.QUANTITY)) > 0;
  }

  private Book.Position position(Totals.Entry entry) {
    Row row = entry.row();
    String name = entry.name().isEmpty() ? columns.body().name(row, columns.asset()) : entry.name();
    double given = columns.number(row, Role.QUANTITY);
    double quantity = sides.isShort(row) ? -Math.abs(given) : given;
    double price = units.price(row, columns.number(row, Role.PRICE));
    double value = units.value(row);
    if (Double.isNaN(quantity) && Double.isNaN(value)) {
      throw columns.refuse(row, name + " has neither a quantity nor a value. Give one, or 0");
    }
    if (value < 0 && quantity > 0) {
      throw columns.refuse(
          row,
          "%s has a negative value, but a positive quantity. Give a short position a negative quantity"
              .formatted(name));
    }
    refuseAContract(entry, !Double.isNaN(value));
    double implied = Math.abs(value / quantity);
    if (implied > 0
        && Double.isFinite(implied)
        && !(Math.abs(price / implied - 1) <= MOST_MISMATCH)) {
      if (!Double.isNaN(price)) {
        repriced.add(name);
      }
      price = implied;
    }
    Book.Position position =
        Double.isNaN(quantity) || (quantity == 0 && Math.abs(value) > 0)
            ? Book.Position.ofValue(name, entry.value())
            : Book.Position.ofShares(name, quantity);
    double lot = columns.number(row, Role.LOT);
    try {
      Book.Position priced =
          Double.isNaN(price) || price == 0 ? position : position.withPrice(price);
      return Double.isNaN(lot) ? priced : priced.withLot(lot);
    } catch (InvalidInputException wrong) {
      throw new InvalidInputException(
          table.name() + ", line " + row.line() + ": " + wrong.getMessage(), wrong);
    }
  }

  /**
   * Read as shares, an option or a future would have the wrong value and the wrong risk. An option
   * with a name and a value of its own can stay, since it is reported as unmeasured.
   */
  private void refuseAContract(Totals.Entry entry, boolean valued) {
    List<String> cells = terms.stream().map(entry.row()::text).toList();
    boolean future = cells.stream().anyMatch(text -> Vocabulary.matches("future", text));
    boolean option =
        Vocabulary.matches("contract", entry.name())
            || cells.stream().anyMatch(text -> Vocabulary.matches("option", text));
    boolean sized =
        terms.stream()
            .anyMatch(
                column ->
                    Vocabulary.has("contract-size", columns.body().heading(column))
                        && columns.body().number(entry.row().text(column)) > 1);
    if (future || ((option || sized) && (!valued || assets.contains(entry.name())))) {
      throw columns.refuse(
          entry.row(),
          "%s is an option or a future, and only shares and cash can be valued. Remove the row, and allow for its risk yourself"
              .formatted(entry.name()));
    }
  }
}
