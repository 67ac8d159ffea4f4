package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.report.internal.Format.amount;
import static org.esscher.report.internal.Format.inPercent;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.esscher.Appraisal;
import org.esscher.Orders;
import org.esscher.Selection;
import org.esscher.api.ReturnLaw;

/** The tables of a selection besides its weights and risks. */
public final class SelectionTables {
  /** More than any exchange quotes. The file of orders has them all. */
  private static final int PRICE_DIGITS = 8;

  /** All that a double holds for sure. */
  private static final int QUANTITY_DIGITS = 16;

  private SelectionTables() {}

  /** Returns those that have something to show. */
  public static List<CaptionedTable> of(Selection selection) {
    List<CaptionedTable> all = new ArrayList<>();
    selection.bound().ifPresent(bound -> all.add(bound(bound)));
    if (!selection.mandate().means().areTheModels()) {
      all.add(means(selection.appraisal().means()));
    }
    all.addAll(AppraisalTables.of(selection.appraisal()));
    selection
        .orders()
        .ifPresent(orders -> all.add(orders(orders, selection.before().orElseThrow())));
    selection.before().ifPresent(before -> all.add(sideBySide(before, selection)));
    return all;
  }

  private static CaptionedTable bound(Selection.Bound bound) {
    String proof = bound.proven() ? "proven" : "not proven";
    String caption =
        "The risk that was minimised is %s. With any number of assets of any size it would be %s, and no choice can do better than that. This choice is %s to be the best."
            .formatted(percent(bound.reached(), 4), percent(bound.risk(), 4), proof);
    return new CaptionedTable("The choice of assets", caption, Table.of("", List.of()));
  }

  private static CaptionedTable means(Map<String, Double> means) {
    return new CaptionedTable(
        "Mean returns",
        "These are the mean log-returns that the mandate believes in.",
        Table.of("Asset", means).number("Mean for a year", inPercent(2), means));
  }

  private static CaptionedTable orders(Orders orders, Selection.Standing before) {
    return new CaptionedTable(
        "Orders",
        orders.lines().isEmpty()
            ? "No order is needed, or large enough."
            : "Place the sales first, since they pay for the purchases. The orders cost %s, and leave %s of cash."
                .formatted(amount(orders.cost()), amount(orders.after().cash())),
        Table.of("Order", orders.lines(), each -> side(each, before, orders.after()))
            .text("Asset", Orders.Order::asset)
            .number("Quantity", digits(QUANTITY_DIGITS), each -> Math.abs(each.quantity()))
            .number("Price", digits(PRICE_DIGITS), Orders.Order::price)
            .number("Amount", Format::amount, each -> Math.abs(each.quantity()) * each.price()));
  }

  private static String side(
      Orders.Order order, Selection.Standing before, Selection.Standing after) {
    if (order.quantity() > 0) {
      return "Buy";
    }
    if (after.weights().getOrDefault(order.asset(), 0.0) >= 0) {
      return "Sell";
    }
    return before.weights().getOrDefault(order.asset(), 0.0) > 0
        ? "Sell, partly short"
        : "Sell short";
  }

  private static Format digits(int most) {
    return value ->
        new BigDecimal(value, new MathContext(most)).stripTrailingZeros().toPlainString();
  }

  private static CaptionedTable sideBySide(Selection.Standing before, Selection selection) {
    Appraisal target = selection.appraisal();
    ReturnLaw law = target.portfolio().law();
    double tail = target.portfolio().outlook().tail();
    Risks picked =
        new Risks(
            law.valueAtRisk(tail),
            law.averageValueAtRisk(tail),
            target.money().orElseThrow(),
            target.active().map(Appraisal.Active::trackingError).orElse(Double.NaN));
    Map<String, Function<Risks, String>> rows = new LinkedHashMap<>();
    rows.put("Value at risk", book -> percent(book.var(), 4));
    rows.put("Average value at risk", book -> percent(book.avar(), 4));
    rows.put("Value at risk, in money", book -> amount(book.money().var()));
    rows.put("Average value at risk, in money", book -> amount(book.money().avar()));
    if (target.active().isPresent()) {
      rows.put("Tracking error", book -> percent(book.trackingError(), 2));
    }
    Table<Function<Risks, String>> table =
        Table.of("Risk", rows)
            .number("Before", row -> row.apply(Risks.of(before)))
            .number("Portfolio", row -> row.apply(picked));
    selection
        .orders()
        .map(orders -> Risks.of(orders.after()))
        .ifPresent(after -> table.number("After the orders", row -> row.apply(after)));
    return new CaptionedTable(
        "Before and after", "The book as it stands, beside the portfolio that was picked.", table);
  }

  private record Risks(double var, double avar, Appraisal.Money money, double trackingError) {
    static Risks of(Selection.Standing book) {
      return new Risks(
          book.var(), book.avar(), book.money(), book.trackingError().orElse(Double.NaN));
    }
  }
}
