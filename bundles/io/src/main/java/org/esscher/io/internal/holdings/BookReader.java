package org.esscher.io.internal.holdings;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.esscher.Book;
import org.esscher.api.EsscherException;
import org.esscher.api.InvalidInputException;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.internal.shared.Tickers;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/** Reads a book from a table of quantities or values, as brokers export them. */
public final class BookReader {
  private static final Pattern CURRENCY =
      Pattern.compile("\\b(USD|EUR|GBP|CHF|JPY|CAD|AUD|HKD|CNY|INR|SEK|NOK|DKK|SGD)\\b");

  /**
   * A value that misses quantity times price by more is in other units, as a bond's or a foreign
   * stock's is.
   */
  private static final double MOST_MISMATCH = 0.02;

  private static final List<Role> ROLES =
      List.of(Role.ASSET, Role.QUANTITY, Role.AMOUNT, Role.PRICE, Role.LOT, Role.CURRENCY);

  private final Table table;
  private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
  private final Body body;
  private final Sides sides;
  private final List<String> assets;
  private final Tickers tickers;
  private final List<String> repriced = new ArrayList<>();

  public BookReader(Table table, List<String> assets, ReadContext context) {
    this.table = table;
    this.assets = assets;
    tickers = new Tickers(assets);
    for (int k = 0; k < table.top().size(); k++) {
      Row header = table.top().get(k);
      columns.clear();
      for (Role role : ROLES) {
        context.claim(role, header, columns, column -> true);
      }
      if (columns.containsKey(Role.ASSET)
          && (columns.containsKey(Role.QUANTITY) || columns.containsKey(Role.AMOUNT))) {
        List<Integer> numbers =
            ReadContext.columnsOf(columns, Role.QUANTITY, Role.AMOUNT, Role.PRICE);
        body = new Body(table, k + 1, Optional.of(header), List.of(), numbers);
        sides = new Sides(body, columns.getOrDefault(Role.ASSET, 0));
        StringJoiner found = new StringJoiner(", ", "the positions are read with ", "");
        columns.forEach((role, at) -> found.add(role.label() + " in '" + header.text(at) + "'"));
        context.understood(table, found.toString());
        return;
      }
    }
    throw table.refuse(
        "No columns are known to hold the asset and its quantity or value. Give a table"
            + " asset,quantity,price or asset,value, or name those columns",
        Hints.column(Role.ASSET),
        Hints.column(Role.QUANTITY, Role.AMOUNT));
  }

  static boolean isCash(String name) {
    return Vocabulary.matches("cash", name);
  }

  public Book read() {
    body.noteUnread(columns.values());
    List<Totals.Entry> entries = new ArrayList<>();
    body.forEach(row -> entries.add(entry(row)));
    // A total of rows without values has nothing to be checked against, but then it holds nothing
    // either.
    entries.removeIf(
        each ->
            Double.isNaN(each.value())
                && Double.isNaN(number(each.row(), Role.QUANTITY))
                && Totals.isLabel(each.label())
                && !assets.contains(each.name()));
    List<Totals.Entry> held = Totals.without(entries, assets, List.of(), table);
    requireOneCurrency(held);
    List<Book.Position> positions = new ArrayList<>();
    double cash = 0;
    for (Totals.Entry entry : held) {
      String name = Numbers.isMissing(entry.name()) ? entry.label() : entry.name();
      if (!assets.contains(entry.name()) && isCash(name)) {
        cash += amountOfCash(entry);
      } else {
        positions.add(position(entry));
      }
    }
    tickers.report(table::remark);
    sides.report(table);
    if (!repriced.isEmpty()) {
      table.note(
          "price-from-value",
          "The value of %s is not its quantity times its price. The value counts, and gives the price."
              .formatted(some(repriced)));
    }
    return Book.of(positions, cash);
  }

  private Totals.Entry entry(Row row) {
    double stated = signed(row, Role.AMOUNT);
    double value =
        Double.isNaN(stated) ? signed(row, Role.QUANTITY) * number(row, Role.PRICE) : stated;
    return new Totals.Entry(row, tickers.match(text(row, Role.ASSET)), value);
  }

  private double amountOfCash(Totals.Entry entry) {
    // Cash has no price, which some write as 0.
    boolean unvalued =
        Double.isNaN(entry.value())
            || (entry.value() == 0 && Double.isNaN(number(entry.row(), Role.AMOUNT)));
    double amount = unvalued ? number(entry.row(), Role.QUANTITY) : entry.value();
    if (Double.isNaN(amount)) {
      throw refuse(entry.row(), "the cash has no amount. Give it as a quantity or a value");
    }
    return amount;
  }

  private Book.Position position(Totals.Entry entry) {
    Row row = entry.row();
    body.name(row, Objects.requireNonNull(columns.get(Role.ASSET)));
    double quantity = signed(row, Role.QUANTITY);
    double price = number(row, Role.PRICE);
    double value = number(row, Role.AMOUNT);
    if (Double.isNaN(quantity) && Double.isNaN(value)) {
      throw refuse(row, entry.name() + " has neither a quantity nor a value. Give one, or 0");
    }
    if (value < 0 && quantity > 0) {
      throw refuse(
          row,
          "%s has a negative value, but a positive quantity. Give a short position a negative quantity"
              .formatted(entry.name()));
    }
    double implied = Math.abs(value / quantity);
    if (implied > 0
        && Double.isFinite(implied)
        && !(Math.abs(price / implied - 1) <= MOST_MISMATCH)) {
      if (!Double.isNaN(price)) {
        repriced.add(entry.name());
      }
      price = implied;
    }
    Book.Position position =
        Double.isNaN(quantity) || (quantity == 0 && Math.abs(value) > 0)
            ? Book.Position.ofValue(entry.name(), entry.value())
            : Book.Position.ofShares(entry.name(), quantity);
    try {
      Book.Position priced = Double.isNaN(price) ? position : position.withPrice(price);
      double lot = number(row, Role.LOT);
      return Double.isNaN(lot) ? priced : priced.withLot(lot);
    } catch (InvalidInputException wrong) {
      throw new InvalidInputException(
          table.name() + ", line " + row.line() + ": " + wrong.getMessage(), wrong);
    }
  }

  private void requireOneCurrency(List<Totals.Entry> held) {
    List<String> currencies = Totals.distinct(held, this::currency);
    if (currencies.size() > 1) {
      throw table.refuse(
          "Its positions are in %s, and none is converted. Give all prices and values in one currency, and remove the column of currencies"
              .formatted(some(currencies)));
    }
  }

  /** Cash may be named for its currency. */
  private String currency(Totals.Entry entry) {
    String stated = text(entry.row(), Role.CURRENCY).toUpperCase(Locale.ROOT);
    if (!stated.isEmpty() || !isCash(entry.name()) || assets.contains(entry.name())) {
      return stated;
    }
    Matcher code = CURRENCY.matcher(entry.name().toUpperCase(Locale.ROOT));
    return code.find() ? code.group() : "";
  }

  private EsscherException refuse(Row row, String causeAndRemedy) {
    int column = columns.getOrDefault(Role.QUANTITY, columns.getOrDefault(Role.AMOUNT, 0));
    return body.refuse(row, column, causeAndRemedy);
  }

  private String text(Row row, Role role) {
    return Optional.ofNullable(columns.get(role)).map(row::text).orElse("");
  }

  private double number(Row row, Role role) {
    return columns.containsKey(role) ? body.number(row, columns.get(role)) : Double.NaN;
  }

  private double signed(Row row, Role role) {
    double number = number(row, role);
    return sides.isShort(row) || number(row, Role.QUANTITY) < 0 ? -Math.abs(number) : number;
  }
}
