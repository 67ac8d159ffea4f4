package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.Fixtures.ESSCHER;
import static org.esscher.Fixtures.FIRST;
import static org.esscher.Fixtures.STANDARD;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A warning is for what may move a figure that was asked for. The rest is a note. */
class MaterialWarningsTest {
  private static final int DAYS = 1000;
  private static final Window WINDOW = Window.LATEST.withSize(DAYS);
  private static final Request NORMAL =
      Request.DEFAULT.withWindow(WINDOW).withCalibration(Calibration.of("normal"));

  private static LocalDate weekday(int row) {
    return FIRST.plusWeeks(row / 5).plusDays(row % 5);
  }

  private static double[][] prices(int assets, Matrix.Entry returns) {
    double[][] prices = new double[DAYS + 1][assets];
    for (int row = 0; row <= DAYS; row++) {
      for (int j = 0; j < assets; j++) {
        prices[row][j] =
            row == 0 ? 100 * (j + 1) : prices[row - 1][j] * Math.exp(returns.at(row, j));
      }
    }
    return prices;
  }

  private static Market market(double[][] prices) {
    List<LocalDate> dates =
        IntStream.rangeClosed(0, DAYS).mapToObj(MaterialWarningsTest::weekday).toList();
    List<String> names = IntStream.range(0, prices[0].length).mapToObj(j -> "S" + j).toList();
    return Market.of(new PriceHistory(dates, names, Matrix.of(prices)));
  }

  /** Normal returns of 1%, but for one jump in the first asset. */
  private static double[][] jumping(int assets, int day, double factor) {
    Random random = new Random(1);
    return prices(
        assets, (row, j) -> row == day && j == 0 ? Math.log(factor) : 0.01 * random.nextGaussian());
  }

  /** One asset, whose returns are evenly spread quantiles of the normal law, reshaped. */
  private static Market shaped(DoubleUnaryOperator shape) {
    IntToDoubleFunction normal =
        row -> STANDARD.inverseCumulativeProbability((row * 387 % DAYS + 0.5) / DAYS);
    return market(prices(1, (row, j) -> 0.01 * shape.applyAsDouble(normal.applyAsDouble(row))));
  }

  private static Appraisal holding(String asset, Market market, Request request) {
    return ESSCHER.workflow(market).appraise(request.withWeights(Weights.of(Map.of(asset, 1.0))));
  }

  private static List<String> warnings(Appraisal appraisal) {
    return appraisal.warnings().stream().map(Warning::code).toList();
  }

  @Test
  void aMisfitInTheBodyThatLeavesTheTailAloneIsANote() {
    Market hollow = shaped(z -> Math.abs(z) < 0.3 ? Math.copySign(0.3, z) : z);
    Appraisal held = holding("S0", hollow, NORMAL);
    assertThat(held.remarks()).map(Remark::code).containsOnlyOnce("poor-fit");
    assertThat(held.warnings()).isEmpty();
    assertThat(held.model().remarks()).noneMatch(Remark::isWarning);
    // The normal law's AVaR at 5% is 2.063 deviations, and the tail was left as it is.
    assertThat(held.portfolio().risk("avar")).isCloseTo(0.02063, within(3e-4));
  }

  @Test
  void aMisfitThatMovesTheAvarIsAWarningWithOrWithoutTheReturns() {
    Market heavy = shaped(z -> z * Math.abs(z));
    Request far =
        NORMAL.withMandate(Mandate.DEFAULT.withOutlook(new Outlook(0.01, 1, Law.HISTORICAL)));
    // The deviation is the root of 3, which makes 4.6%. The mean of z^2 beyond 2.326 is 7.2.
    assertThat(holding("S0", heavy, far).warnings())
        .singleElement()
        .satisfies(each -> assertThat(each.code()).isEqualTo("poor-fit"))
        .satisfies(
            each ->
                assertThat(each.message())
                    .containsPattern("AVaR at 1.0% is 4.[56].% in the model and 7.[12].%"));
    Model saved = ESSCHER.workflow(shaped(z -> z * z * z / 4)).model(NORMAL);
    assertThat(ESSCHER.risk(saved, Vector.of(1), Outlook.DEFAULT).warnings())
        .map(Warning::code)
        .contains("poor-fit");
  }

  @Test
  void aDoubtfulEvarIsMarkedAndIsAWarningOnlyIfItWasAskedFor() {
    Market oneBadDay = shaped(z -> z < -3.2 ? -15 : z);
    Portfolio plain = ESSCHER.select(oneBadDay, NORMAL).portfolio();
    assertThat(plain.unsupported()).containsOnlyKeys("evar");
    assertThat(plain.remarks()).map(Remark::code).contains("tail-unsupported");
    assertThat(plain.warnings()).isEmpty();
    Request asked = NORMAL.withMandate(Mandate.DEFAULT.withMeasure("evar"));
    assertThat(ESSCHER.select(oneBadDay, asked).warnings())
        .map(Warning::code)
        .containsExactly("tail-unsupported");
  }

  @ParameterizedTest
  @CsvSource({"999, 1, 0.4", "500, 1, 0.4", "500, 20, 0.6", "1000, 3, 1.5", "5, 1, 0.7"})
  void aJumpAfterMissingPricesCounts(int day, int missing, double factor) {
    double[][] prices = jumping(3, day, factor);
    IntStream.range(day - missing, day).forEach(row -> prices[row][0] = Double.NaN);
    double across = Math.log(prices[day][0] / prices[day - missing - 1][0]);
    for (Window window : List.of(WINDOW, WINDOW.withMinHistory(100))) {
      Snapshot data = window.of(market(prices));
      assertThat(data.returnsOf(0).toArray()).containsOnlyOnce(across);
      assertThat(data.warnings()).map(Warning::code).containsOnlyOnce("jump-in-gap");
    }
  }

  @Test
  void anEmptyCellLeavesTheRiskAsItIsAndWarnsOnlyThoseWhoHoldTheAsset() {
    double[][] prices = jumping(3, 999, 0.4);
    double whole = holding("S0", market(prices), NORMAL).portfolio().risk("avar");
    prices[998][0] = Double.NaN;
    Appraisal held = holding("S0", market(prices), NORMAL);
    assertThat(held.portfolio().risk("avar")).isCloseTo(whole, within(0.02 * whole));
    assertThat(warnings(held)).contains("jump-in-gap");
    assertThat(warnings(holding("S1", market(prices), NORMAL))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {499, 500})
  void anotherAssetsEmptyCellHidesNoJump(int blank) {
    double[][] prices = jumping(3, 500, 0.4);
    prices[blank][1] = Double.NaN;
    assertThat(WINDOW.of(market(prices)).returnsOf(0).toArray())
        .containsOnlyOnce(Math.log(prices[500][0] / prices[499][0]));
  }

  @Test
  void anOrdinaryGapIsLeftOutWithoutAWarning() {
    double[][] prices = jumping(3, 500, 1.01);
    prices[990][0] = Double.NaN;
    Snapshot data = WINDOW.of(market(prices));
    assertThat(data.returns().rows()).isEqualTo(DAYS - 2);
    assertThat(data.remarks()).map(Remark::code).doesNotContain("jump-in-gap");
  }

  @Test
  void aJumpAcrossAHoleInTheDatesIsWarnedOf() {
    double[][] prices = jumping(3, 500, 0.4);
    IntStream.range(485, 500).forEach(row -> Arrays.fill(prices[row], Double.NaN));
    assertThat(WINDOW.of(market(prices)).warnings())
        .singleElement()
        .satisfies(
            each -> assertThat(each.toString()).contains("jump-in-gap", "S0 on " + weekday(500)));
  }

  @ParameterizedTest
  @CsvSource({"500, 0.4", "500, 2.12", "500, 0.75", "500, 1.6", "1, 0.4", "1000, 0.8"})
  void aLoneJumpOfAnyRatioWarnsOnlyThoseWhoHoldTheAsset(int day, double factor) {
    Market market = market(jumping(2, day, factor));
    assertThat(warnings(holding("S0", market, NORMAL))).containsOnlyOnce("odd-jump");
    Appraisal other = holding("S1", market, NORMAL);
    assertThat(other.warnings()).isEmpty();
    assertThat(other.remarks()).map(Remark::code).containsOnlyOnce("odd-jump");
  }

  @Test
  void anOldJumpInOneOfManyAssetsMattersOnlyToALargeHolding() {
    Random random = new Random(2);
    Vector common = Vector.of(DAYS + 1, row -> 0.01 * random.nextGaussian());
    Market market =
        market(
            prices(
                12,
                (row, j) ->
                    row == 500 && j == 0
                        ? Math.log(0.6)
                        : common.get(row) + 0.01 * random.nextGaussian()));
    assertThat(warnings(ESSCHER.workflow(market).appraise(NORMAL.withWeights(Weights.EQUAL))))
        .isEmpty();
    assertThat(warnings(holding("S0", market, NORMAL))).containsOnlyOnce("odd-jump");
  }
}
