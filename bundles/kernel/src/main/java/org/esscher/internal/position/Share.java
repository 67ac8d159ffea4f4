package org.esscher.internal.position;

import static org.esscher.numerics.internal.Figures.brief;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.esscher.Book;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Vector;

/**
 * All of a book's positions in one asset.
 *
 * @param name the asset, which is also its risk factor
 * @param value their market value
 * @param price the price of a share; NaN if it is not known
 * @param lot the number of shares in which it trades
 * @param atClose whether the price is the last close, as the book gave none
 */
public record Share(String name, double value, double price, double lot, boolean atClose)
    implements Instrument {
  /** Adds up positions, which take a last close where none of them has a price. */
  static Share of(String asset, List<Book.Position> positions, double close) {
    double[] lots =
        positions.stream().flatMapToDouble(each -> each.lot().stream()).distinct().toArray();
    if (lots.length > 1) {
      throw new InvalidInputException(
          asset + " has lots of both " + brief(lots[0]) + " and " + brief(lots[1]) + ". Give one.");
    }
    OptionalDouble given = price(positions);
    double price = given.orElse(close);
    double value = positions.stream().mapToDouble(each -> valueOf(each, price)).sum();
    return new Share(asset, value, price, lots.length == 0 ? 1 : lots[0], given.isEmpty());
  }

  private static double valueOf(Book.Position position, double price) {
    double quantity = position.quantity().orElse(0);
    return position.value().orElse(quantity == 0 ? 0 : quantity * position.price().orElse(price));
  }

  /** Accounts may be priced at different moments. Weighting by quantity keeps their value. */
  private static OptionalDouble price(List<Book.Position> positions) {
    List<Book.Position> priced =
        positions.stream().filter(each -> each.price().isPresent()).toList();
    double[] prices = priced.stream().mapToDouble(each -> each.price().orElseThrow()).toArray();
    Vector sizes =
        Vector.of(
            prices.length,
            k ->
                Math.abs(
                    priced.get(k).quantity().orElse(priced.get(k).value().orElse(0) / prices[k])));
    return sizes.sum() > 0 && Arrays.stream(prices).distinct().count() > 1
        ? OptionalDouble.of(sizes.dot(Vector.of(prices)) / sizes.sum())
        : Arrays.stream(prices).findFirst();
  }

  @Override
  public double valueIn(Scenario scenario) {
    return value * Math.exp(scenario.logReturn(name));
  }

  @Override
  public Map<String, Double> exposures() {
    return Map.of(name, value);
  }

  public Share withValue(double other) {
    return new Share(name, other, price, lot, atClose);
  }
}
