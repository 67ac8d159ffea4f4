package org.esscher.backtest.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.esscher.backtest.internal.Markets.ESSCHER;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Law;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.Outlook;
import org.esscher.Weights;
import org.esscher.Window;
import org.esscher.api.Interval;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Scaling;
import org.esscher.backtest.Checkpoints;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Monitor;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Study;
import org.esscher.backtest.Trading;
import org.esscher.backtest.internal.Input;
import org.esscher.backtest.internal.Markets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BlockKeyTest {
  private static final Market MARKET = Input.market();
  private static final LocalDate DATE = LocalDate.of(2025, 6, 11);
  private static final Study STUDY =
      Study.DEFAULT
          .withStart(DATE.minusWeeks(1))
          .withEnd(DATE.plusDays(2))
          .withWindow(Window.LATEST.withSize(100))
          .withStrategies("ma:mnig:double");

  /** Returns the first block's key, and stops the study before it computes anything. */
  private static String key(Study study, Esscher esscher, Market market) {
    Checkpoints asked =
        new Checkpoints() {
          @Override
          public Optional<List<Rebalance>> load(String key) {
            throw new CancellationException(key);
          }

          @Override
          public void save(String key, List<Rebalance> block) {}
        };
    return catchThrowableOfType(
            CancellationException.class, () -> study.run(esscher, market, asked, new Monitor() {}))
        .getMessage();
  }

  private static String key(Study study, Market market) {
    return key(study, ESSCHER, market);
  }

  @ParameterizedTest
  @EnumSource
  void itChangesWithItsOwnDataAndNotWithLaterData(Input input) {
    assertThat(key(STUDY, MARKET))
        .matches("2025-06-04-[0-9a-f]{32}")
        .isEqualTo(key(STUDY, input.changedFrom(DATE.plusDays(1), MARKET)))
        .isNotEqualTo(key(STUDY, input.changedFrom(DATE, MARKET)));
  }

  @Test
  void withoutQuotesItStillChangesWithTheRateAndWithAnOldPrice() {
    Study study = STUDY.withStrategies("mr:normal");
    Market bare = Market.of(MARKET.prices()).withRate(0.01);
    PriceHistory all = MARKET.prices();
    int old = all.rowOnOrBefore(DATE) - 50;
    Matrix nudged =
        Matrix.of(501, 3, (day, j) -> all.prices().get(day, j) * (day == old ? 1 + 1e-12 : 1));
    assertThat(
            List.of(
                key(study, bare),
                key(study, bare.withRate(0.01 + 1e-12)),
                key(
                    study,
                    Markets.withPrices(bare, new PriceHistory(all.dates(), all.assets(), nudged)))))
        .doesNotHaveDuplicates();
  }

  @Test
  void withoutQuotesItSeesTheReturnsOfADateThatHasNone() {
    Study study = STUDY.withStrategies("mv").withStart(DATE.plusDays(1));
    assertThat(key(study, MARKET))
        .isNotEqualTo(key(study.withWindow(Window.LATEST.withSize(101)), MARKET));
  }

  @Test
  void itChangesWithTheLevelOfPricesAtWhichHoldingsAreValued() {
    PriceHistory all = MARKET.prices();
    Matrix doubled = Matrix.of(501, 3, (day, j) -> 2 * all.prices().get(day, j));
    assertThat(
            key(
                STUDY,
                Markets.withPrices(MARKET, new PriceHistory(all.dates(), all.assets(), doubled))))
        .isNotEqualTo(key(STUDY, MARKET));
  }

  @Test
  void itChangesWithEverySettingThatBearsOnADecision() {
    Calibration settings = Calibration.DEFAULT;
    assertThat(
            List.of(
                key(STUDY, MARKET),
                key(STUDY, ESSCHER.withOption("ewma.decay", 0.9), MARKET),
                key(STUDY, ESSCHER.withOption("ewma.decay", 0.91), MARKET),
                key(STUDY.withStrategies("rp:mnig:double"), MARKET),
                key(STUDY.withWindow(Window.LATEST.withSize(101)), MARKET),
                key(STUDY.withFrequency(Frequency.parse("2w")), MARKET),
                key(STUDY.withCalibration(settings.withFilter("ewma")), MARKET),
                key(STUDY.withCalibration(settings.withKsWeight(3 + 1e-12)), MARKET),
                key(STUDY.withCalibration(settings.withPeriodsPerYear(250)), MARKET),
                key(STUDY.withMandate(Mandate.DEFAULT.withMaxWeight(0.9)), MARKET),
                key(STUDY.withMandate(Mandate.DEFAULT.withRiskFree(0.04)), MARKET)))
        .doesNotHaveDuplicates();
  }

  /**
   * A new component fails here until it is given another value, and then until it moves the key.
   */
  @Test
  void itChangesWithEachComponentOfEachRecordOfSettings() throws ReflectiveOperationException {
    List<String> assets = MARKET.prices().assets();
    Study study = STUDY.withStrategies("ma:mnig");
    Mandate mandate =
        Mandate.DEFAULT
            .withBenchmark(Weights.EQUAL)
            .withLimits(Limits.DEFAULT.withSectors(Map.of(assets.get(0), "Oil")));
    Study mandated = study.withMandate(mandate);
    Window window = Window.LATEST.withSize(100);
    List<Study> studies =
        new ArrayList<>(List.of(study, mandated, study.withScaling(Scaling.SELF_SIMILAR)));
    variants(
            window,
            Window.endingOn(DATE).withSize(99).withMinHistory(30).withAssets(assets.subList(0, 2)))
        .forEach(each -> studies.add(study.withWindow(each)));
    variants(
            Calibration.DEFAULT,
            Calibration.of("mnts")
                .withCalibrator("em")
                .withKsWeight(1)
                .withRange("eta", 1, 2)
                .withPeriodsPerYear(250)
                .withFilter("ewma")
                .withShrinkage(0.1))
        .forEach(each -> studies.add(study.withCalibration(each)));
    variants(Outlook.DEFAULT, new Outlook(0.01, 2, Law.IMPLIED))
        .forEach(each -> studies.add(study.withMandate(mandate.withOutlook(each))));
    variants(mandate.limits(), everyLimit(assets))
        .forEach(each -> studies.add(study.withMandate(mandate.withLimits(each))));
    Mandate other =
        Mandate.DEFAULT
            .withRule("max-ratio")
            .withMeasure("std")
            .withOutlook(new Outlook(0.1, 1))
            .withLimits(Limits.DEFAULT.withMaxWeight(0.8))
            .withHoldings(Map.of())
            .withCost(0.001)
            .withTargetReturn(0.01)
            .withRiskFree(0.02)
            .withBenchmark(Weights.of(Map.of(assets.get(0), 1.0)))
            .withRelative(true)
            .withMeans(Means.SAMPLE.withPremium(0.05))
            .withMinTrade(1);
    // A study refuses holdings.
    variants(mandate, other).stream()
        .filter(each -> each.holdings().isEmpty())
        .forEach(each -> studies.add(study.withMandate(each)));
    assertThat(studies.stream().map(each -> key(each, MARKET)))
        .doesNotContainNull()
        .doesNotHaveDuplicates();
    assertThat(Study.class.getMethods())
        .as("the settings of a study, each of which this class tests")
        .extracting(Method::getName)
        .filteredOn(name -> name.startsWith("with"))
        .containsExactlyInAnyOrder(
            "withStart",
            "withEnd",
            "withStrategies",
            "withFrequency",
            "withWindow",
            "withCalibration",
            "withScaling",
            "withMandate",
            "withTrading",
            "withIndex");
  }

  private static Limits everyLimit(List<String> assets) {
    return Limits.DEFAULT
        .withMinWeight(0.01)
        .withMaxWeight(0.9)
        .withBounds(assets.get(0), new Interval(0, 0.5))
        .withGroup("Two", assets.subList(0, 2), new Interval(0, 0.9))
        .withMaxGross(1.5)
        .withMaxTurnover(0.5)
        .withMaxAssets(2)
        .withMinHolding(0.01)
        .withSectors(Map.of(assets.get(0), "Gas"))
        .withMaxSector(0.9)
        .withMaxTrackingError(0.5);
  }

  /** Returns a record with each of its components in turn taken from another. */
  @SuppressWarnings("unchecked")
  private static <R extends Record> List<R> variants(R base, R other)
      throws ReflectiveOperationException {
    RecordComponent[] parts = base.getClass().getRecordComponents();
    Class<?>[] types = Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new);
    List<R> variants = new ArrayList<>();
    for (int changed = 0; changed < parts.length; changed++) {
      Object[] values = new Object[parts.length];
      for (int k = 0; k < parts.length; k++) {
        values[k] = parts[k].getAccessor().invoke(k == changed ? other : base);
      }
      variants.add((R) base.getClass().getConstructor(types).newInstance(values));
    }
    return variants;
  }

  @Test
  void itIgnoresTheThreadsAndHowDecisionsAreTraded() {
    assertThat(key(STUDY.withTrading(new Trading(1, 0.01)), ESSCHER.withThreads(2), MARKET))
        .isEqualTo(key(STUDY, MARKET));
  }
}
