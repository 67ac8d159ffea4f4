package org.esscher.internal.orders;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.some;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.esscher.Orders;
import org.esscher.Selection;
import org.esscher.api.InvalidInputException;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remedy;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.appraisal.BookStanding;
import org.esscher.internal.cost.CostModel;
import org.esscher.internal.mandate.ResolvedMandate;
import org.esscher.internal.position.Budget;
import org.esscher.internal.position.CloseUnits;
import org.esscher.internal.position.LastCloses;
import org.esscher.internal.position.Share;
import org.esscher.internal.position.ValuedBook;
import org.esscher.internal.selection.Breaches;
import org.esscher.spi.Workers;

/**
 * Works out the orders that take a book near some weights.
 *
 * @param closes the prices of what it does not hold
 * @param resolved the mandate, with the book as its holdings
 * @param breaches its limits
 */
public record OrderBuilder(
    ValuedBook book, LastCloses closes, ResolvedMandate resolved, Breaches breaches) {
  /** Each round multiplies the error in the costs by their rate. */
  private static final int COST_ROUNDS = 8;

  private record Trade(String asset, double quantity, double price) implements Orders.Order {}

  private record Result(List<Orders.Order> lines, double cost, Selection.Standing after)
      implements Orders {}

  /** Rounds the trades to some weights, or refuses if prices or cash are missing. */
  public LotRounding round(Vector target, RemarkCollector remarks) {
    List<Share> shares = book.shares(resolved.assets(), closes);
    CostModel costs = new CostModel(resolved.mandate().cost());
    Vector values = targets(shares, target, costs);
    List<String> unpriced =
        named(j -> values.get(j) != shares.get(j).value() && !(shares.get(j).price() > 0));
    if (!unpriced.isEmpty()) {
      throw new InvalidInputException(
              "The orders need the prices of %s. Give each a row with its price, and a quantity of 0 if it is not held; or give past prices, for the last close."
                  .formatted(some(unpriced)))
          .mendedBy(Remedy.GIVE_PRICES);
    }
    List<String> atClose =
        named(j -> shares.get(j).atClose() && values.get(j) != shares.get(j).value());
    CloseUnits.check(shares, atClose, closes, remarks);
    double least = resolved.mandate().minTrade();
    List<LotLadder> ladders =
        IntStream.range(0, shares.size())
            .mapToObj(j -> LotLadder.of(shares.get(j), values.get(j), least))
            .toList();
    LotRounding rounding = new LotRounding(ladders, breaches, book, costs);
    if (rounding.cashAfter() < 0) {
      throw new NoSolutionException(
          "No sales in whole lots raise the %s of cash that is missing. Lower the least trade, or add cash."
              .formatted(fixed(-rounding.cashAfter(), 2)));
    }
    return rounding;
  }

  public Orders towards(Vector target, Workers workers, RemarkCollector remarks) {
    LotRounding rounding = round(target, remarks);
    List<Share> shares = rounding.shares();
    List<Integer> traded =
        IntStream.range(0, shares.size())
            .filter(j -> rounding.quantity(j) != 0)
            .boxed()
            .sorted(Comparator.comparing(j -> rounding.quantity(j) > 0))
            .toList();
    closes.remarkOn(
        traded.stream().map(shares::get).filter(Share::atClose).map(Share::name).toList(),
        "traded",
        remarks);
    double wealth = book.wealth().orElseThrow() - rounding.cost();
    ValuedBook after = ValuedBook.of(shares, rounding.cashAfter(), wealth, List.of());
    new RoundedBook(rounding.ladders(), shares, wealth).remarkOn(breaches, remarks);
    Function<Integer, Orders.Order> order =
        j -> new Trade(shares.get(j).name(), rounding.quantity(j), shares.get(j).price());
    Selection.Standing standing = BookStanding.of(after, resolved, workers, remarks);
    return new Result(traded.stream().map(order).toList(), rounding.cost(), standing);
  }

  private List<String> named(IntPredicate test) {
    return IntStream.range(0, resolved.assets().size())
        .filter(test)
        .mapToObj(resolved.assets()::get)
        .toList();
  }

  /**
   * Returns the wanted values, all shrunk alike to pay for the trading. A position that the search
   * left alone stays so.
   */
  private Vector targets(List<Share> shares, Vector weights, CostModel costs) {
    Vector held = book.measured(resolved.assets());
    IntPredicate stays =
        j -> Math.abs(weights.get(j) - held.get(j)) < Budget.ROUNDING * Math.abs(held.get(j));
    double cost = 0;
    Vector values = weights;
    for (int round = 0; round < COST_ROUNDS; round++) {
      double left = book.wealth().orElseThrow() - cost / weights.sum();
      Vector wanted =
          Vector.of(
              held.size(), j -> stays.test(j) ? shares.get(j).value() : left * weights.get(j));
      cost = costs.of(Vector.of(shares.size(), j -> wanted.get(j) - shares.get(j).value()));
      values = wanted;
    }
    return values;
  }
}
