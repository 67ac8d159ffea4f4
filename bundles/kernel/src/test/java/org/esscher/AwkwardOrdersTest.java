package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Warning;
import org.esscher.fixtures.KnownBook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders with odd lots, least trades and units, and what is said of their effect. */
class AwkwardOrdersTest {
  private static final Esscher ESSCHER = Esscher.load();
  private static final Mandate EQUAL = Mandate.DEFAULT.withRule("equal-weight");

  private static Book.Position shares(String asset, double quantity, double price) {
    return Book.Position.ofShares(asset, quantity).withPrice(price);
  }

  private static Request holding(Mandate mandate, double cash, Book.Position... positions) {
    return Request.DEFAULT.withMandate(mandate).withBook(Book.of(List.of(positions), cash));
  }

  private static Selection ordered(Request request) {
    return ESSCHER.select(KnownBook.normal(), request.withOrders());
  }

  private static List<Remark> remarks(Selection selection, String code) {
    return selection.remarks().stream().filter(each -> each.code().equals(code)).toList();
  }

  private static PriceHistory closesAt(double close) {
    List<LocalDate> days = List.of(LocalDate.of(2020, 1, 2), LocalDate.of(2020, 1, 3));
    return new PriceHistory(days, KnownBook.ASSETS, Matrix.of(2, 3, (day, asset) -> close));
  }

  private static Mandate bounded(Mandate mandate, String asset, double lower, double upper) {
    return mandate.withLimits(mandate.limits().withBounds(asset, new Interval(lower, upper)));
  }

  @ParameterizedTest
  @CsvSource({"7.68, 100", "768, 0.01"})
  void closesInAnotherUnitThanTheBookAreRefused(double price, double factor) {
    PriceHistory closes = closesAt(price * factor);
    Request request = holding(EQUAL, 0, shares("A", 3000, price), shares("B", 400, price));

    assertThatThrownBy(() -> ordered(request.withPrices(closes)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("the prices of C", "another unit");
  }

  @Test
  void closesThatMayBeInAnotherCurrencyAreDoubted() {
    PriceHistory closes = closesAt(70);
    Request request = holding(EQUAL, 0, shares("A", 3000, 10), shares("B", 400, 10));

    assertThat(ordered(request.withPrices(closes)).warnings())
        .map(Warning::code)
        .contains("far-closes");
  }

  @Test
  void aLotThatKeepsTheBookFromItsTargetIsNamed() {
    Book.Position part = shares("A", 0.4321, 65_000);
    Book.Position[] book = {part, shares("B", 0, 2000), shares("C", 0, 0.5)};

    Selection whole = ordered(holding(EQUAL, 1000, book));
    book[0] = part.withLot(0.0001);
    Selection fine = ordered(holding(EQUAL, 1000, book));

    assertThat(whole.warnings()).map(Warning::code).containsExactly("off-target");
    assertThat(whole.warnings().get(0).message())
        .contains("A is left at 96.6% for a target of 33.3%", "lot of 1 is worth 65000");
    assertThat(fine.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLimitThatRaisesTheRiskIsNamed(boolean withOrders) {
    Request hedged =
        holding(
            Mandate.DEFAULT, 0, shares("A", -100, 10), shares("B", 700, 10), shares("C", 400, 10));
    Request request = hedged.withMandate(bounded(Mandate.DEFAULT, "A", 0.6, 1));

    Selection picked = withOrders ? ordered(request) : ESSCHER.select(KnownBook.normal(), request);

    assertThat(picked.warnings()).map(Warning::code).containsExactly("risk-rises");
    assertThat(picked.warnings().get(0).message()).contains("least weight of 60% on A, by 70");
  }

  @Test
  void buyingBackAHedgeIsBlamedOnTheBanOnShortSales() {
    Request hedged =
        holding(
            Mandate.DEFAULT,
            4000,
            shares("A", -200, 10),
            shares("B", 500, 10),
            shares("C", 300, 10));

    assertThat(remarks(ordered(hedged), "risk-rises"))
        .singleElement()
        .matches(Remark::isWarning)
        .matches(remark -> remark.text().contains("no short sales on A"));
  }

  @Test
  void investingCashIsNoAlarmAndLessRiskNoRemark() {
    Book.Position[] book = {shares("A", 100, 10), shares("B", 0, 10), shares("C", 0, 10)};

    assertThat(remarks(ordered(holding(Mandate.DEFAULT, 9000, book)), "risk-rises"))
        .singleElement()
        .matches(remark -> !remark.isWarning() && remark.text().contains("cash, 90.0%"));
    assertThat(remarks(ordered(holding(Mandate.DEFAULT, 0, book)), "risk-rises")).isEmpty();
  }

  @Test
  void anOrderThatOpensAShortSaysSo() {
    Mandate mandate = bounded(EQUAL, "A", -0.2, -0.2);

    Selection picked =
        ordered(
            holding(mandate, 9000, shares("A", 100, 10), shares("B", 0, 10), shares("C", 0, 10)));

    assertThat(picked.orders().orElseThrow().lines().get(0).quantity()).isEqualTo(-300);
    assertThat(remarks(picked, "short-sale"))
        .singleElement()
        .matches(remark -> remark.text().contains("2000.00 of A"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.001, 1e-8})
  void idleCashIsNoReasonToKeepWhatIsNotWanted(double lot) {
    // B and C are each wanted for 60,000. C's lot is too dear, so its money lies idle.
    Mandate mandate = bounded(EQUAL, "A", 0, 0).withMinTrade(40_000);
    Book.Position dear = shares("C", 0, 500_000);

    Selection picked =
        ordered(
            holding(mandate, 0, shares("A", 1000, 120).withLot(lot), shares("B", 0, 100), dear));

    // B takes half of the idle cash, which leaves both as far from their targets.
    assertThat(picked.orders().orElseThrow().lines())
        .extracting(Orders.Order::asset, Orders.Order::quantity)
        .containsExactly(tuple("A", -1000.0), tuple("B", 900.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-5, 1e-8, 1e-20})
  void missingCashIsSharedEvenlyHoweverSmallTheLots(double lot) {
    // C's lot takes 12,000 for a target of 10,000, so A and B each give up 1,000.
    Selection picked =
        ordered(
            holding(
                EQUAL,
                30_000,
                shares("A", 0, 10).withLot(lot),
                shares("B", 0, 20).withLot(lot),
                shares("C", 0, 12_000)));

    Orders orders = picked.orders().orElseThrow();
    assertThat(
            orders.lines().stream().mapToDouble(each -> each.quantity() * each.price()).toArray())
        .containsExactly(new double[] {9000, 9000, 12_000}, within(25.0));
    assertThat(orders.after().cash()).isBetween(0.0, 0.2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-8})
  void tinyLotsMendTheLimitsThatALargeOneBreaks(double lot) {
    Limits limits = Limits.DEFAULT.withMaxTrackingError(0.01).withMaxWeight(0.4);
    Mandate mandate =
        Mandate.DEFAULT.withBenchmark(Weights.EQUAL).withLimits(limits).withCost(0.001);

    Selection picked =
        ordered(
            holding(
                mandate,
                100_000,
                shares("A", 0, 3100),
                shares("B", 0, 20).withLot(lot),
                shares("C", 0, 30).withLot(lot)));

    Selection.Standing after = picked.orders().orElseThrow().after();
    assertThat(after.trackingError().orElseThrow()).isLessThan(0.01 + 1e-8);
    assertThat(after.weights().values()).allMatch(weight -> weight < 0.4 + 1e-8);
    assertThat(picked.warnings()).isEmpty();
  }
}
