package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Days on which an exchange was closed, although the file has prices. */
class ClosedDaysTest {
  private static final LocalDate FIRST = LocalDate.of(2019, 1, 2);
  private static final Predicate<LocalDate> WEEKEND =
      day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;

  /** Returns four years of rows, in which each asset moves unless it is closed. */
  private static Market market(
      Predicate<LocalDate> rows, boolean filled, List<Predicate<LocalDate>> closed) {
    List<LocalDate> dates = FIRST.datesUntil(LocalDate.of(2022, 12, 31)).filter(rows).toList();
    Random random = new Random(1);
    double[][] prices = new double[dates.size()][closed.size()];
    for (int j = 0; j < closed.size(); j++) {
      double price = 100;
      for (int day = 0; day < dates.size(); day++) {
        boolean open = !closed.get(j).test(dates.get(day));
        price *= open ? Math.exp(0.01 * random.nextGaussian()) : 1;
        prices[day][j] = open || filled ? price : Double.NaN;
      }
    }
    return Market.of(
        new PriceHistory(
            dates,
            IntStream.range(0, closed.size()).mapToObj(j -> "A" + j).toList(),
            Matrix.of(prices)));
  }

  private static List<String> codes(Snapshot data) {
    return data.warnings().stream().map(Warning::code).toList();
  }

  @Test
  void holidaysThatRecurAreLeftOutAndOthersAreWarnedOf() {
    // Good Friday, Easter Monday, Thanksgiving and the last Monday of May.
    Set<LocalDate> holidays =
        Stream.of(
                "2019-04-19 2020-04-10 2021-04-02 2022-04-15 2019-04-22 2020-04-13 2021-04-05 2022-04-18 2019-11-28 2020-11-26 2021-11-25 2022-11-24 2019-05-27 2020-05-25 2021-05-31 2022-05-30"
                    .split(" "))
            .map(LocalDate::parse)
            .collect(Collectors.toSet());
    Market known = market(WEEKEND.negate(), true, List.of(holidays::contains));
    assertThat(Window.tradingDays(known.prices()))
        .doesNotContainAnyElementsOf(holidays)
        .hasSize(known.prices().dates().size() - 16);
    assertThat(Window.LATEST.of(known).returns().column(0).toArray()).doesNotContain(0);
    assertThat(codes(Window.LATEST.of(known))).isEmpty();
    assertThat(
            codes(
                Window.LATEST.of(
                    market(WEEKEND.negate(), true, List.of(day -> day.toEpochDay() % 29 == 0)))))
        .containsExactly("filled-days");
  }

  @Test
  void aWeekendMayFallOnAFriday() {
    Snapshot data =
        Window.LATEST.of(
            market(
                day -> true,
                true,
                List.of(
                    day ->
                        day.getDayOfWeek() == DayOfWeek.FRIDAY
                            || day.getDayOfWeek() == DayOfWeek.SATURDAY)));
    assertThat(data.returns().column(0).toArray()).doesNotContain(0).hasSizeGreaterThan(1040);
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 1", "true, 6", "false, 6"})
  void anAssetThatNeverRestsTakesItsWeekendIntoMonday(boolean filled, int stocks) {
    Market market =
        market(
            day -> true,
            filled,
            Stream.concat(
                    Stream.<Predicate<LocalDate>>of(day -> false),
                    Collections.nCopies(stocks, WEEKEND).stream())
                .toList());
    Snapshot data = Window.LATEST.of(market);
    Vector coin = market.prices().prices().column(0);
    assertThat(data.assets()).hasSize(stocks + 1);
    assertThat(data.returns().rows())
        .isEqualTo(market.prices().dates().stream().filter(WEEKEND.negate()).count() - 1);
    assertThat(data.returns().column(0).sum())
        .isCloseTo(Math.log(coin.get(coin.size() - 1) / coin.get(0)), within(1e-12));
    assertThat(Window.LATEST.withAssets(List.of("A0")).of(market).returns().rows())
        .isEqualTo(coin.size() - 1);
  }

  @Test
  void aBlankHolidayBesideAnAssetThatNeverRestsCostsNoReturn() {
    Predicate<LocalDate> closed = WEEKEND.or(LocalDate.of(2020, 7, 15)::equals);
    Market market = market(day -> true, false, List.of(day -> false, closed));
    Snapshot data = Window.LATEST.of(market);
    assertThat(data.returns().rows())
        .isEqualTo(market.prices().dates().stream().filter(closed.negate()).count() - 1);
  }

  @Test
  void interpolatedWeekendsAreWarnedOfButCashAndCoinsAreNot() {
    PriceHistory real = market(day -> true, true, List.of(day -> false, WEEKEND)).prices();
    Vector stock = real.prices().column(1);
    Matrix prices =
        Matrix.of(
            stock.size(),
            3,
            (day, j) -> {
              int pastFriday = Math.max(0, real.dates().get(day).getDayOfWeek().getValue() - 5);
              double monday = stock.get(pastFriday == 0 ? day : day + 3 - pastFriday);
              double line = stock.get(day) + (monday - stock.get(day)) * pastFriday / 3;
              return j == 0
                  ? real.prices().get(day, 0)
                  : j == 1 ? Math.rint(100 * line) / 100 : Math.exp(1e-4 * day);
            });
    Snapshot data =
        Window.LATEST.of(
            Market.of(new PriceHistory(real.dates(), List.of("COIN", "STOCK", "BILLS"), prices)));
    assertThat(codes(data)).containsExactly("filled-days");
    assertThat(data.warnings().get(0).message()).contains("interpolated", ": STOCK.");
  }

  @Test
  void aCheapStocksTicksAreNoHolidays() {
    PriceHistory smooth = market(WEEKEND.negate(), true, List.of(day -> false)).prices();
    Snapshot data =
        Window.LATEST.of(
            Market.of(
                new PriceHistory(
                    smooth.dates(),
                    smooth.assets(),
                    Matrix.of(
                        smooth.dates().size(),
                        1,
                        (day, j) -> Math.rint(4 * smooth.prices().get(day, 0))))));
    assertThat(Arrays.stream(data.returns().column(0).toArray()).filter(each -> each == 0).count())
        .isGreaterThan(50);
    assertThat(codes(data)).isEmpty();
  }

  @Test
  void aPriceThatSeldomMovesIsWarnedOf() {
    Snapshot data =
        Window.LATEST.of(
            market(
                WEEKEND.negate(),
                true,
                List.of(day -> false, day -> day.getDayOfWeek() != DayOfWeek.MONDAY)));
    assertThat(data.warnings()).singleElement().asString().contains("stale-prices", "A1 (80%)");
  }
}
