package org.esscher.io.internal.holdings;

import static org.esscher.numerics.internal.Figures.some;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.io.market.Role;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;

/**
 * Brings a book's prices and values to one unit. Pence become pounds, but no currency is converted.
 */
final class BookUnits {
  private static final Pattern UNIT_IN_HEADING = Pattern.compile(".*[ (\\[](\\p{L}+)[)\\]]?");

  /**
   * A value nearer than this to quantity times price is in the price's unit, and no hundredth of
   * it.
   */
  private static final double SAME_UNIT = 10;

  private final Table table;
  private final BookColumns columns;
  private final List<Lines.Line> hundredths;
  private final boolean converts;

  /** Takes the rows of positions and of cash. */
  BookUnits(Table table, BookColumns columns, List<Lines.Line> lines) {
    this.table = table;
    this.columns = columns;
    hundredths = lines.stream().filter(line -> isHundredth(line.row())).toList();
    // A book that is wholly in pence stays so, as its closes are likely to be.
    converts =
        lines.stream().anyMatch(line -> !isHundredth(line.row()) || hasValueInWholes(line.row()));
  }

  private boolean isHundredth(Row row) {
    return Currencies.ofHundredth(code(row)).isPresent();
  }

  /** The heading of the prices may name their unit, which is not that of cash. */
  private String code(Row row) {
    Matcher unit = UNIT_IN_HEADING.matcher(columns.heading(Role.PRICE));
    boolean byHeading =
        unit.matches()
            && Currencies.ofHundredth(unit.group(1)).isPresent()
            && columns.number(row, Role.PRICE) > 0
            && !Labels.isCash(columns.text(row, Role.ASSET));
    return byHeading ? unit.group(1) : columns.text(row, Role.CURRENCY);
  }

  private boolean hasValueInWholes(Row row) {
    double product = columns.number(row, Role.QUANTITY) * columns.number(row, Role.PRICE);
    double value = columns.number(row, Role.AMOUNT);
    if (Double.isNaN(product)) {
      String marks =
          Currencies.within(columns.text(row, Role.AMOUNT))
              + Currencies.within(columns.heading(Role.AMOUNT));
      return !Double.isNaN(value) && !marks.isEmpty();
    }
    return Math.abs(product) > SAME_UNIT * Math.abs(value);
  }

  /**
   * Returns a row's price, or an amount of cash that stands as its quantity, in the book's unit.
   */
  double price(Row row, double given) {
    return converts && isHundredth(row) ? Numbers.fromPercent(given) : given;
  }

  double value(Row row) {
    double given = columns.number(row, Role.AMOUNT);
    return hasValueInWholes(row) ? given : price(row, given);
  }

  /** Refuses rows that are in several currencies, and says what became of hundredths. */
  void check(List<Totals.Entry> held, Predicate<Totals.Entry> isCash) {
    Currencies.requireOne(table, held.stream().map(entry -> sign(entry.row())));
    Currencies.requireOne(table, held.stream().map(entry -> currency(entry, isCash.test(entry))));
    for (Totals.Entry entry : held) {
      if (converts && isHundredth(entry.row()) && Double.isNaN(entry.value())) {
        throw columns.refuse(
            entry.row(),
            "%s is in hundredths and has no price, so the unit of its last close is in doubt. Give its price"
                .formatted(entry.name()));
      }
    }
    if (!hundredths.isEmpty()) {
      String unit = code(hundredths.get(0).row());
      table.note(
          "hundredths",
          converts
              ? "The prices of %s are in %s, and are divided by 100. All money is in %s."
                  .formatted(
                      some(hundredths.stream().map(Lines.Line::name).toList()),
                      unit,
                      Currencies.named(unit))
              : "All its rows are in %s, so all money is in hundredths of %s."
                  .formatted(unit, Currencies.named(unit)));
    }
  }

  /** Returns the sign beside the number that gives a row's value. */
  private String sign(Row row) {
    boolean valued = !Numbers.isMissing(columns.text(row, Role.AMOUNT));
    String sign = Currencies.within(columns.text(row, valued ? Role.AMOUNT : Role.PRICE));
    return sign.isEmpty() && !valued ? Currencies.within(columns.text(row, Role.QUANTITY)) : sign;
  }

  /** Cash may be named for its currency. */
  private String currency(Totals.Entry entry, boolean cash) {
    return Stream.of(
            Currencies.named(code(entry.row())),
            sign(entry.row()),
            cash ? Currencies.within(entry.name()) : "")
        .filter(mark -> !mark.isEmpty())
        .findFirst()
        .orElse("");
  }
}
