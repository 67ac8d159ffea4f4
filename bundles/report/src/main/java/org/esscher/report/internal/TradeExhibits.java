package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.report.internal.RiskExhibits.amount;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.Appraisal;
import org.esscher.Orders;
import org.esscher.Portfolio;
import org.esscher.Selection;

/** The tables of a selection besides its weights and risks. */
public final class TradeExhibits {
  /** More than any exchange quotes. The file of orders has them all. */
  private static final int PRICE_DIGITS = 8;

  private TradeExhibits() {}

  /** Returns those that have something to show. */
  public static List<Exhibit> of(Selection selection) {
    return Stream.of(
            selection.bound().map(TradeExhibits::bound).stream(),
            Stream.of(selection)
                .filter(any -> !selection.mandate().means().areTheModels())
                .map(TradeExhibits::means),
            RiskExhibits.of(selection.appraisal()).stream(),
            selection.orders().map(TradeExhibits::orders).stream(),
            selection.before().map(before -> sideBySide(before, selection)).stream())
        .flatMap(each -> each)
        .toList();
  }

  private static Exhibit bound(Selection.Bound bound) {
    return new Exhibit(
        "The choice of assets",
        "The risk that was minimised is "
            + percent(bound.reached(), 4)
            + ". With any number of assets of any size it would be "
            + percent(bound.risk(), 4)
            + ", and no choice can do better than that. "
            + (bound.proven()
                ? "This choice is proven to be the best."
                : "This choice is not proven to be the best."),
        List.of());
  }

  private static Exhibit means(Selection selection) {
    return new Exhibit(
        "Mean returns",
        "These are the mean log-returns that the mandate believes in.",
        Stream.concat(
                Stream.of(List.of("Asset", "Mean for a year")),
                selection.appraisal().means().entrySet().stream()
                    .map(each -> List.of(each.getKey(), percent(each.getValue(), 2))))
            .toList());
  }

  private static Exhibit orders(Orders orders) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Order", "Asset", "Quantity", "Price", "Amount")));
    orders
        .lines()
        .forEach(
            each ->
                rows.add(
                    List.of(
                        each.quantity() < 0 ? "Sell" : "Buy",
                        each.asset(),
                        plain(Math.abs(each.quantity())),
                        plain(
                            new BigDecimal(each.price(), new MathContext(PRICE_DIGITS))
                                .doubleValue()),
                        amount(Math.abs(each.quantity()) * each.price()))));
    return new Exhibit(
        "Orders",
        orders.lines().isEmpty()
            ? "No order is needed, or large enough."
            : "Place the sales first, since they pay for the purchases. The orders cost "
                + amount(orders.cost())
                + ", and leave "
                + amount(orders.after().cash())
                + " of cash.",
        rows);
  }

  private static String plain(double value) {
    return new BigDecimal(value, MathContext.DECIMAL64).stripTrailingZeros().toPlainString();
  }

  private static Exhibit sideBySide(Selection.Standing before, Selection selection) {
    Appraisal target = selection.appraisal();
    Portfolio portfolio = target.portfolio();
    double tail = portfolio.outlook().tail();
    List<List<String>> columns = new ArrayList<>();
    columns.add(
        List.of(
            "Risk",
            "Value at risk",
            "Average value at risk",
            "Value at risk, in money",
            "Average value at risk, in money",
            "Tracking error"));
    columns.add(column("Before", before));
    columns.add(
        column(
            "Portfolio",
            portfolio.law().valueAtRisk(tail),
            portfolio.law().averageValueAtRisk(tail),
            target.money().orElseThrow(),
            target.active().map(Appraisal.Active::trackingError).orElse(Double.NaN)));
    selection.orders().ifPresent(orders -> columns.add(column("After the orders", orders.after())));
    return new Exhibit(
        "Before and after",
        "The book as it stands, beside the portfolio that was picked.",
        IntStream.range(0, columns.get(0).size() - (target.active().isPresent() ? 0 : 1))
            .mapToObj(row -> columns.stream().map(column -> column.get(row)).toList())
            .toList());
  }

  private static List<String> column(String heading, Selection.Standing book) {
    return column(
        heading, book.var(), book.avar(), book.money(), book.trackingError().orElse(Double.NaN));
  }

  private static List<String> column(
      String heading, double var, double avar, Appraisal.Money money, double trackingError) {
    return List.of(
        heading,
        percent(var, 4),
        percent(avar, 4),
        amount(money.var()),
        amount(money.avar()),
        percent(trackingError, 2));
  }
}
