package org.esscher.backtest.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.backtest.internal.Markets.ESSCHER;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.esscher.Calibration;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Request;
import org.esscher.Window;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.Remedy;
import org.esscher.api.SmileHistory;
import org.esscher.api.Vector;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Checkpoints;
import org.esscher.backtest.Decision;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Monitor;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Strategy;
import org.esscher.backtest.Study;
import org.esscher.backtest.Trading;
import org.esscher.backtest.internal.Markets;
import org.esscher.backtest.internal.setting.Design;
import org.esscher.spi.Subordinator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PlanTest {
  private static final Market WAVES = Market.of(Markets.WAVES);
  private static final List<LocalDate> DAYS = Markets.WAVES.dates();
  private static final Market QUOTED = Markets.simulated(3, 500, 0.01);
  private static final Window WINDOW = Window.LATEST.withSize(60);
  private static final Study STUDY = Study.DEFAULT.withWindow(WINDOW).withStrategies("ew");

  private static Plan plan(Market market, Calibration settings, Mandate mandate, String... names) {
    return new Plan(
        new Design(
            Optional.empty(),
            Optional.empty(),
            Arrays.stream(names).map(Strategy::new).toList(),
            Frequency.WEEKLY,
            Request.DEFAULT.withWindow(WINDOW).withCalibration(settings).withMandate(mandate),
            Trading.IDEAL,
            Optional.empty()),
        ESSCHER,
        market);
  }

  @Test
  void theDefaultsAreThePapersStrategiesOnAllDatesWithAWholeWindow() {
    Plan plain = plan(WAVES, Calibration.DEFAULT, Mandate.DEFAULT);
    assertThat(plain.strategies())
        .extracting(ResolvedStrategy::name)
        .containsExactly("ew", "mv", "ma:normal", "ma:mgh:historical", "ma:mnts:historical");
    assertThat(plain.dates()).hasSize(28).startsWith(DAYS.get(60)).endsWith(DAYS.get(195));

    NavigableMap<LocalDate, Map<String, List<Quote>>> smiles = QUOTED.smiles().byDate();
    NavigableMap<LocalDate, Map<String, List<Quote>>> few =
        smiles.subMap(LocalDate.of(2025, 6, 4), true, LocalDate.of(2025, 6, 18), true);
    Plan quoted =
        plan(QUOTED.withSmiles(new SmileHistory(few)), Calibration.of("mnig"), Mandate.DEFAULT);
    assertThat(quoted.strategies())
        .extracting(ResolvedStrategy::name)
        .containsExactly("ew", "mv", "ma:normal", "ma:mnig:historical", "ma:mnig:double");
    assertThat(quoted.dates()).hasSize(3).containsExactlyElementsOf(few.keySet());
  }

  @ParameterizedTest
  @CsvSource({
    "ew,                 ,                  false, false",
    "mv,                 normal:historical, false, false",
    "ma,                 mnig:double,       true,  true",
    "ew:mgh,             mgh:double,        true,  true",
    "mv:mnts:historical, mnts:historical,   true,  false",
    "rp:mgh:em,          mgh:em,            true,  false"
  })
  void aStrategyFitsNoMoreThanItNeeds(String name, String fit, boolean forecasts, boolean quotes) {
    ResolvedStrategy strategy =
        ResolvedStrategy.of(
            new Strategy(name),
            Calibration.of("mnig").withCalibrator("double"),
            ESSCHER.catalogue());
    assertThat(strategy.fit()).isEqualTo(Optional.ofNullable(fit));
    assertThat(strategy.forecasts()).isEqualTo(forecasts);
    assertThat(strategy.request().readsQuotes()).isEqualTo(quotes);
  }

  @Test
  void weeklyRowsMakeAYearOfFiftyTwoUnlessTheUserSaysOtherwise() {
    Market weekly = Market.of(Markets.rows(Markets.WAVES, day -> day % 5 == 0));
    Study study = STUDY.withWindow(Window.LATEST.withSize(30));
    assertThat(study.run(ESSCHER, weekly).periodsPerYear()).isEqualTo(52);
    assertThat(STUDY.run(ESSCHER, WAVES).periodsPerYear()).isEqualTo(252);
    assertThat(
            study
                .withCalibration(Calibration.DEFAULT.withPeriodsPerYear(252))
                .run(ESSCHER, weekly)
                .periodsPerYear())
        .isEqualTo(252);
  }

  @Test
  void theRecordHoldsThePeriodItsRatesAndTheSettings() {
    Backtest backtest =
        STUDY
            .withWindow(WINDOW.withAssets(List.of("C", "A")))
            .withStart(DAYS.get(100))
            .withEnd(DAYS.get(103))
            .withFrequency(Frequency.parse("2d"))
            .withTrading(new Trading(1, 0.002))
            .withMandate(Mandate.DEFAULT.withOutlook(new Outlook(0.01, 5)))
            .run(
                ESSCHER.withOption("ewma.decay", 0.9),
                WAVES.withRates(
                    new Rates(new TreeMap<>(Map.of(DAYS.get(0), 0.01, DAYS.get(102), 0.03)))));
    assertThat(backtest.prices())
        .isEqualTo(
            Markets.rows(Markets.WAVES, day -> day >= 100 && day <= 103)
                .withAssets(List.of("C", "A")));
    assertThat(backtest.rebalances())
        .extracting(Rebalance::date)
        .containsExactly(DAYS.get(100), DAYS.get(102));
    assertThat(backtest.riskFree().toArray()).containsExactly(0.01, 0.01, 0.03, 0.03);
    assertThat(backtest.trading()).isEqualTo(new Trading(1, 0.002));
    assertThat(backtest.tail()).isEqualTo(0.01);
    assertThat(backtest.settings())
        .containsEntry("Window", "60 returns")
        .containsEntry("Options", "ewma.decay=0.9");
    assertThat(backtest.warnings()).isEmpty();
    assertThat(backtest.notes()).singleElement().asString().contains("ewma.decay has no effect");
  }

  @Test
  void unusedQuotesAndAnUnnamedCalibrationAreNotesAndNoWarnings() {
    Study brief = STUDY.withStart(LocalDate.of(2025, 6, 4)).withEnd(LocalDate.of(2025, 6, 6));
    Backtest unused = brief.run(ESSCHER, QUOTED);
    assertThat(unused.warnings()).singleElement().asString().startsWith("No strategy uses");
    assertThat(unused.codedWarnings()).isEmpty();
    assertThat(
            brief
                .withStrategies("mv", "ma", "rp:mnig:double")
                .withCalibration(Calibration.of("mnig").withCalibrator("double"))
                .run(ESSCHER, QUOTED)
                .warnings())
        .containsExactly("ma is calibrated as mnig:double.");
  }

  @Test
  void aRangeAndATargetPassIfTheStrategiesModelsCanTakeThem() {
    Mandate aiming = Mandate.DEFAULT.withTargetReturn(0.1);
    assertThat(plan(WAVES, Calibration.DEFAULT, aiming, "ew:normal").mandate().targetReturn())
        .isEqualTo(aiming.targetReturn());
    String shape = ESSCHER.catalogue().get(Subordinator.class, "mnig").shape().get(0).name();
    assertThat(
            plan(
                    WAVES,
                    Calibration.DEFAULT.withRange(shape, 1, 2),
                    Mandate.DEFAULT,
                    "mv",
                    "ma:mnig")
                .strategies())
        .extracting(each -> each.request().calibration().ranges().size())
        .containsExactly(0, 1);
  }

  @Test
  void aFirstDateWithoutAWindowFailsAlone() {
    assertThat(
            STUDY
                .withStart(DAYS.get(0))
                .withEnd(DAYS.get(51))
                .withFrequency(Frequency.parse("50d"))
                .run(ESSCHER, WAVES)
                .rebalances())
        .extracting(each -> each.decision("ew").weights().isPresent())
        .containsExactly(false, true);
  }

  static Stream<Arguments> hopeless() {
    Limits stranger = Limits.DEFAULT.withBounds("Z", new Interval(0, 1));
    return Stream.of(
        arguments(STUDY.withStrategies("best"), "The rules are ew, ma, mr, mv, rp"),
        arguments(STUDY.withStrategies("ma:mgh:triple"), "No calibrator 'triple'"),
        arguments(STUDY.withStrategies("ma:mgh:double"), "needs option quotes and a rate"),
        arguments(
            STUDY.withWindow(Window.LATEST.withSize(200)), "No date has 200 returns before it."),
        arguments(STUDY.withStart(DAYS.get(0)).withEnd(DAYS.get(2)), "There are no returns"),
        arguments(STUDY.withTrading(new Trading(139, 0)), "no time to trade"),
        arguments(
            STUDY.withCalibration(Calibration.DEFAULT.withRange("x", 1, 2)), "x has no range"),
        arguments(STUDY.withMandate(Mandate.DEFAULT.withMaxWeight(0.2)), "add up to 0.6"),
        arguments(STUDY.withMandate(Mandate.DEFAULT.withLimits(stranger)), "Z"),
        arguments(STUDY.withMandate(Mandate.DEFAULT.withHoldings(Map.of("A", 1.0))), "from cash"),
        arguments(STUDY.withMandate(Mandate.DEFAULT.withTargetReturn(0.1)), "ew:normal for ew"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("hopeless")
  void aHopelessStudyIsRefusedBeforeAnyDate(Study study, String phrase) {
    Monitor never =
        new Monitor() {
          @Override
          public void progressed(int done, int total, Duration remaining) {
            throw new IllegalStateException("A date was run.");
          }
        };
    assertThatThrownBy(() -> study.run(ESSCHER, WAVES, Checkpoints.NONE, never))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(phrase);
  }

  @Test
  void theDoubleCalibrationNeedsARateAndQuotesOnSomeDate() {
    Study study = STUDY.withStrategies("ma:mnig:double");
    assertThatThrownBy(
            () -> study.run(ESSCHER, Market.of(QUOTED.prices()).withSmiles(QUOTED.smiles())))
        .isInstanceOfSatisfying(
            InvalidInputException.class,
            refusal -> assertThat(refusal.remedies()).contains(Remedy.GIVE_RATE));
    assertThatThrownBy(() -> study.withStart(LocalDate.of(2025, 6, 5)).run(ESSCHER, QUOTED))
        .hasMessageContaining("No rebalance date has option quotes");
  }

  @Test
  void aTurnoverLimitStartsFromTheDriftedWeightsAndMakesRoomForAForcedSale() {
    Plan plan =
        plan(
            WAVES,
            Calibration.DEFAULT,
            Mandate.DEFAULT.withLimits(Limits.DEFAULT.withMaxTurnover(0.1)),
            "ew");
    Strategy equal = new Strategy("ew");
    List<String> assets = Markets.WAVES.assets();
    Vector bought = Vector.of(0.5, 0.3, 0.2);
    Decision decision = new Decision(Optional.of(bought), Map.of(), Optional.empty());
    List<Rebalance> earlier =
        List.of(
            new Rebalance(DAYS.get(60), assets, 0, Map.of(), Map.of("ew", decision), List.of()));
    Matrix prices = Markets.WAVES.prices();
    Vector grown = Vector.of(3, j -> bought.get(j) * prices.get(65, j) / prices.get(60, j));

    assertThat(plan.mandate(equal, DAYS.get(60), assets, List.of()).needsHoldings()).isFalse();
    Mandate next = plan.mandate(equal, DAYS.get(65), assets, earlier);
    assertThat(next.limits().maxTurnover()).hasValue(0.1);
    for (int j = 0; j < 3; j++) {
      assertThat(next.holdings().orElseThrow().get(assets.get(j)))
          .isCloseTo(grown.get(j) / grown.sum(), within(1e-14));
    }
    assertThat(plan.mandate(equal, DAYS.get(65), List.of("A", "B"), earlier).limits().maxTurnover())
        .hasValueCloseTo(0.1 + 2 * grown.get(2) / grown.sum(), within(1e-14));
  }
}
