package org.esscher.internal.book;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.some;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.Mandate;
import org.esscher.Orders;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.api.InvalidInputException;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remedy;
import org.esscher.api.Vector;
import org.esscher.internal.appraisal.Appraiser;
import org.esscher.internal.appraisal.Assessor;
import org.esscher.internal.selection.Breaches;
import org.esscher.spi.Remarks;

/**
 * Orders, and the book that they leave.
 *
 * @param lines the sales, and then the purchases
 * @param cost what they cost
 * @param after the book after them
 */
public record Dealing(List<Orders.Order> lines, double cost, Selection.Standing after)
    implements Orders {
  /** Each round multiplies the error in the costs by their rate. */
  private static final int COST_ROUNDS = 8;

  private record Trade(String asset, double quantity, double price) implements Orders.Order {}

  /** Works out the orders that take a book near a portfolio. */
  public static Dealing of(
      Holdings holdings,
      Portfolio target,
      Mandate mandate,
      Breaches breaches,
      Assessor assessor,
      Remarks remarks) {
    List<String> assets = target.assets();
    List<Line> lines = assets.stream().map(holdings::line).toList();
    Vector values = targets(holdings, lines, target.weights(), mandate.cost());
    List<String> unpriced =
        IntStream.range(0, lines.size())
            .filter(
                j -> values.get(j) != lines.get(j).value() && Double.isNaN(lines.get(j).price()))
            .mapToObj(assets::get)
            .toList();
    if (!unpriced.isEmpty()) {
      throw new InvalidInputException(
              "The orders need the prices of "
                  + some(unpriced)
                  + ". Give each a row with its price, and a quantity of 0 if it is not held; or give past prices, for the last close.")
          .mendedBy(Remedy.GIVE_PRICES);
    }
    Rounding rounding =
        new Rounding(
            IntStream.range(0, lines.size())
                .mapToObj(j -> Ladder.of(lines.get(j), values.get(j), mandate.minTrade()))
                .toList(),
            breaches,
            holdings,
            mandate.cost());
    if (rounding.cashAfter() < 0) {
      throw new NoSolutionException(
          "No sales in whole lots raise the "
              + fixed(-rounding.cashAfter(), 2)
              + " of cash that is missing. Lower the least trade, or add cash.");
    }
    List<Orders.Order> orders =
        IntStream.range(0, lines.size())
            .filter(j -> rounding.quantity(j) != 0)
            .<Orders.Order>mapToObj(
                j -> new Trade(assets.get(j), rounding.quantity(j), lines.get(j).price()))
            .sorted(Comparator.comparing(order -> order.quantity() > 0))
            .toList();
    holdings.noteCloses(orders.stream().map(Orders.Order::asset).toList(), "traded", remarks);
    Vector weights = rounding.weights();
    List<String> left =
        IntStream.range(0, lines.size())
            .filter(j -> values.get(j) == 0 && weights.get(j) != 0)
            .mapToObj(assets::get)
            .toList();
    if (!left.isEmpty()) {
      remarks.note(
          "The portfolio does not want "
              + some(left)
              + ", but some stays, because of the lots, the least trade or a limit.");
    }
    breaches.warnOf(
        weights,
        "After the orders",
        "Lower the least trade or the lots, or loosen those limits.",
        remarks);
    return new Dealing(
        orders,
        rounding.cost(),
        assessor.standing(
            weights, holdings.wealth().orElseThrow() - rounding.cost(), rounding.cashAfter()));
  }

  /**
   * Returns the wanted values, all shrunk alike to pay for the trading. A position that the search
   * left alone stays so.
   */
  private static Vector targets(
      Holdings holdings, List<Line> lines, Vector weights, double costRate) {
    double wealth = holdings.wealth().orElseThrow();
    Vector held = holdings.measured();
    double cost = 0;
    Vector values = weights;
    for (int round = 0; round < COST_ROUNDS; round++) {
      double left = wealth - cost / weights.sum();
      Vector wanted =
          Vector.of(
              lines.size(),
              j ->
                  Math.abs(weights.get(j) - held.get(j))
                          < Appraiser.BUDGET_ROUNDING * Math.abs(held.get(j))
                      ? lines.get(j).value()
                      : left * weights.get(j));
      cost =
          costRate
              * Vector.of(lines.size(), j -> Math.abs(wanted.get(j) - lines.get(j).value())).sum();
      values = wanted;
    }
    return values;
  }
}
