package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.fixtures.KnownBook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Orders are whole lots, within the cash, and keep the limits or say which they miss. */
class OrdersTest {
  private static final Esscher ESSCHER = Esscher.load();
  private static final Model MODEL = Fixtures.simulated("mnig", 12, 300);

  @ParameterizedTest
  @MethodSource("seeds")
  void anyBookIsTradedByTheRules(int seed) {
    Random random = new Random(seed);
    double floor = seed % 4 == 0 ? -0.1 : 0;
    double cost = seed % 2 * 0.002;
    double minTrade = seed % 3 * 2000;
    Map<String, Book.Position> held = new HashMap<>();
    for (String asset : MODEL.assets()) {
      held.put(
          asset,
          Book.Position.ofShares(asset, random.nextInt(3) * random.nextInt(400))
              .withPrice(5 + random.nextInt(30_000) / 100.0)
              .withLot(Math.pow(5, random.nextInt(3))));
    }
    double cash = random.nextInt(60_000) - 10_000;
    Limits limits =
        Limits.DEFAULT
            .withMinWeight(floor)
            .withMaxWeight(0.2)
            .withGroup("G", MODEL.assets().subList(0, 4), new Interval(0.2, 0.3));
    Selection selection =
        ESSCHER.select(
            MODEL,
            Request.DEFAULT
                .withBook(Book.of(List.copyOf(held.values()), cash))
                .withOrders()
                .withMandate(
                    Mandate.DEFAULT.withLimits(limits).withCost(cost).withMinTrade(minTrade)));

    Map<String, Double> values = new TreeMap<>();
    held.forEach(
        (asset, each) ->
            values.put(asset, each.quantity().orElseThrow() * each.price().orElseThrow()));
    for (Orders.Order order : selection.orders().orElseThrow().lines()) {
      double amount = order.quantity() * held.get(order.asset()).price().orElseThrow();
      assertThat(order.quantity() % held.get(order.asset()).lot().orElseThrow())
          .isCloseTo(0, within(0.0));
      assertThat(Math.abs(amount)).isGreaterThanOrEqualTo(minTrade);
      cash -= amount + cost * Math.abs(amount);
      values.merge(order.asset(), amount, Double::sum);
    }
    double wealth = cash + values.values().stream().mapToDouble(value -> value).sum();
    Vector weights = Vector.of(12, j -> values.get(MODEL.assets().get(j)) / wealth);
    assertThat(selection.orders().orElseThrow().after().cash())
        .isCloseTo(cash, within(1e-6))
        .isBetween(0.0, 0.05 * wealth);
    assertThat(weights.toArray())
        .containsExactly(selection.portfolio().weights().toArray(), within(0.04));
    assertThat(Arrays.stream(weights.toArray()))
        .allMatch(weight -> weight >= floor - 1e-8 && weight <= 0.2 + 1e-8);
    assertThat(Vector.of(4, weights::get).sum()).isBetween(0.2 - 1e-8, 0.3 + 1e-8);
    // A random book may be calmer than its limits allow.
    assertThat(selection.warnings()).map(Warning::code).isSubsetOf("risk-rises");
  }

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  private static Book.Position shares(String asset, double quantity, double price) {
    return Book.Position.ofShares(asset, quantity).withPrice(price);
  }

  private static Request ordering(Mandate mandate, double cash, Book.Position... positions) {
    return Request.DEFAULT
        .withMandate(mandate)
        .withBook(Book.of(List.of(positions), cash))
        .withOrders();
  }

  @Test
  void cashAloneBuysWhatItCanPayFor() {
    Selection picked =
        ESSCHER.select(
            KnownBook.normal(),
            ordering(
                Mandate.DEFAULT.withRule("equal-weight"),
                3000,
                shares("A", 0, 10),
                shares("B", 0, 20),
                shares("C", 0, 50)));

    Orders orders = picked.orders().orElseThrow();
    assertThat(orders.lines())
        .extracting(Orders.Order::asset, Orders.Order::quantity, Orders.Order::price)
        .containsExactly(tuple("A", 100.0, 10.0), tuple("B", 50.0, 20.0), tuple("C", 20.0, 50.0));
    assertThat(orders.after().cash()).isZero();
    assertThat(picked.before().orElseThrow().avar()).isZero();
  }

  @Test
  void aLimitThatLotsCannotKeepIsNamedWithItsMiss() {
    Selection picked =
        ESSCHER.select(
            KnownBook.normal(),
            ordering(
                Mandate.DEFAULT.withMaxWeight(0.5),
                0,
                shares("A", 60, 10).withLot(100),
                shares("B", 20, 10),
                shares("C", 20, 10)));

    assertThat(picked.warnings()).map(Warning::code).containsExactly("limit-missed");
    assertThat(picked.warnings().get(0).message()).contains("the cap of 50% on A, by 10.0%");
  }

  @Test
  void aHoldingThatTheModelLacksStaysAndCountsInItsSector() {
    Limits limits =
        Limits.DEFAULT
            .withMaxSector(0.4)
            .withSectors(Map.of("A", "X", "B", "Y", "C", "Z", "NEW", "Y"));

    Selection picked =
        ESSCHER.select(
            KnownBook.normal(),
            ordering(
                Mandate.DEFAULT.withLimits(limits),
                0,
                shares("A", 7000, 1),
                shares("B", 0, 1),
                shares("C", 0, 1),
                shares("NEW", 3000, 1)));

    assertThat(picked.warnings()).map(Warning::code).containsExactly("unmeasured");
    assertThat(picked.orders().orElseThrow().lines())
        .map(Orders.Order::asset)
        .containsExactly("A", "B", "C");
    assertThat(picked.portfolio().weights().get(1)).isCloseTo(0.1, within(1e-9));
    assertThat(picked.portfolio().weights().sum()).isCloseTo(0.7, within(1e-9));
  }

  @Test
  void aPurchaseNeedsAPriceAndTakesTheLastCloseWithANote() {
    Request request = ordering(Mandate.DEFAULT, 0, shares("A", 100, 10));
    PriceHistory closes =
        new PriceHistory(
            List.of(LocalDate.of(2020, 1, 2), LocalDate.of(2020, 1, 3)),
            KnownBook.ASSETS,
            Matrix.of(new double[][] {{10, 3, 5}, {10, 4, Double.NaN}}));

    Selection picked = ESSCHER.select(KnownBook.normal(), request.withPrices(closes));

    assertThat(picked.orders().orElseThrow().lines())
        .map(Orders.Order::price)
        .containsExactly(10.0, 4.0, 5.0);
    assertThat(picked.notes()).anyMatch(note -> note.contains("no price for B, C"));
    assertThatThrownBy(() -> ESSCHER.select(KnownBook.normal(), request))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("the prices of B, C", "quantity of 0");
  }
}
