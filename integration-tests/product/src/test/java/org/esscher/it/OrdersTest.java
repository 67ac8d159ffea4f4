package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.esscher.Book;
import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Orders;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.api.Interval;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Orders are whole lots, within the cash, and keep the limits or say which they miss. */
class OrdersTest {
  private static final Esscher ESSCHER = Models.ESSCHER;
  private static final Model MODEL = Models.market("mnig", 12, 300, 0).truth();

  @TempDir private Path folder;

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
    assertThat(selection.warnings()).isEmpty();
  }

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  private Run portfolio(String book, Object... flags) {
    return Run.of(
        "portfolio --json",
        KnownBook.saved(KnownBook.normal(), folder),
        "--positions",
        Project.write(folder.resolve("book.csv"), book),
        "--orders",
        folder.resolve("orders.csv"),
        Run.split(flags));
  }

  @Test
  void cashAloneBuysWhatItCanPayFor() {
    JsonNode result =
        portfolio(
                "asset,quantity,price\nA,0,10\nB,0,20\nC,0,50\nCASH,3000,1",
                "--objective equal-weight")
            .json();
    assertThat(Project.read(folder.resolve("orders.csv")))
        .isEqualTo("asset,quantity,price\nA,100,10\nB,50,20\nC,20,50\n");
    assertThat(result.get("cashAfter").doubleValue()).isZero();
    assertThat(result.at("/before/avar").doubleValue()).isZero();
  }

  @Test
  void aLimitThatLotsCannotKeepIsNamedWithItsMiss() {
    JsonNode result =
        portfolio("asset,quantity,price,lot\nA,60,10,100\nB,20,10,1\nC,20,10,1", "--max-weight 0.5")
            .json();
    assertThat(Run.codes(result)).containsExactly("limit-missed");
    assertThat(result.at("/warnings/0/message").asText()).contains("the cap of 50% on A, by 10.0%");
  }

  @Test
  void aHoldingThatTheModelLacksStaysAndCountsInItsSector() {
    Path sectors =
        Project.write(folder.resolve("sectors.csv"), "asset,sector\nA,X\nB,Y\nC,Z\nNEW,Y");
    JsonNode result =
        portfolio(
                "asset,quantity,price\nA,7000,1\nB,0,1\nC,0,1\nNEW,3000,1",
                "--max-sector 0.4 --sectors",
                sectors)
            .json();
    assertThat(Run.codes(result)).containsExactly("unmeasured");
    assertThat(result.get("orders").findValuesAsText("asset")).containsExactly("A", "B", "C");
    assertThat(result.at("/weights/B").doubleValue()).isCloseTo(0.1, within(1e-9));
    assertThat(Arrays.stream(Run.numbers(result.get("weights"))).sum())
        .isCloseTo(0.7, within(1e-9));
  }

  @Test
  void aPurchaseNeedsAPriceAndTakesTheLastCloseWithANote() {
    portfolio("asset,quantity,price\nA,100,10").refused(2, "the prices of B, C", "quantity of 0");
    Run run =
        portfolio(
            "asset,quantity,price\nA,100,10",
            "--prices",
            Project.write(
                folder.resolve("prices.csv"), "date,A,B,C\n2020-01-02,10,3,5\n2020-01-03,10,4,\n"));
    assertThat(run.json().get("orders").findValuesAsText("price"))
        .containsExactly("10.0", "4.0", "5.0");
    assertThat(run.err()).contains("no price for B, C");
  }

  @Test
  void savedWeightsGiveTheSameRisk() {
    Path model = KnownBook.saved(KnownBook.gamma(), folder);
    JsonNode picked = Run.of("portfolio --json", model, "--out", folder.resolve("w.csv")).json();
    assertThat(
            Run.of("risk --json", model, "--weights", folder.resolve("w.csv")).json().get("avar"))
        .isEqualTo(picked.get("avar"));
  }
}
