package org.esscher.backtest.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.backtest.internal.Markets.ESSCHER;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.PluginKind;
import org.esscher.Window;
import org.esscher.api.Interval;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.backtest.Forecast;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Study;
import org.esscher.backtest.internal.Markets;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;
import org.junit.jupiter.api.Test;

class DateRunTest {
  private static final List<LocalDate> DAYS = Markets.WAVES.dates();
  private static final Study ONE_DATE =
      Study.DEFAULT
          .withWindow(Window.LATEST.withSize(60))
          .withStart(DAYS.get(100))
          .withEnd(DAYS.get(102));

  private static Rebalance only(Study study, Esscher esscher, PriceHistory prices) {
    return study.run(esscher, Market.of(prices)).rebalances().get(0);
  }

  /**
   * The expected figures are NumPy's. A forecast is for one day, whatever the mandate's horizon.
   */
  @Test
  void weightsAndForecastsMatchNumPy() {
    Rebalance date =
        only(
            ONE_DATE
                .withStrategies("ew", "mv", "ew:normal")
                .withMandate(Mandate.DEFAULT.withOutlook(new Outlook(0.05, 10))),
            ESSCHER,
            Markets.WAVES);
    assertThat(date.decision("mv").weights().orElseThrow().toArray())
        .containsExactly(new double[] {0.68046616545, 0.21478880002, 0.10474503452}, within(1e-7));
    assertThat(date.decision("mv").forecasts()).isEmpty();
    assertThat(date.fits()).containsOnlyKeys("normal:historical");
    Map<Forecast.Source, Forecast> risks = date.decision("ew:normal").forecasts();
    BaselineForecastsTest.assertRisk(
        risks.get(Forecast.Source.MODEL), 0.017468874063654362, 0.02213698049879516);
    BaselineForecastsTest.assertRisk(
        risks.get(Forecast.Source.HISTORICAL), 0.01584002576211619, 0.019426959418013843);
    BaselineForecastsTest.assertRisk(
        risks.get(Forecast.Source.FILTERED), 0.01605249149712706, 0.019896915321714063);
  }

  @Test
  void aRulesRemarksBearItsNameAndItsRefusalEndsItAlone() {
    Esscher esscher =
        withRule(
            task -> {
              task.remarks().note("I looked.");
              task.remarks().warn("hunch", "It is a guess.");
              return Vector.of(1, 0, 0);
            });
    Rebalance date = only(ONE_DATE.withStrategies("mine:normal"), esscher, Markets.WAVES);
    assertThat(date.notes())
        .containsExactly("mine:normal: I looked.", "mine:normal: It is a guess.");
    assertThat(date.warnings())
        .containsExactly(new Warning("hunch", "mine:normal: It is a guess."));

    Study both = ONE_DATE.withStrategies("mine:normal", "ew");
    Rebalance refused =
        only(
            both,
            withRule(
                task -> {
                  throw new NoSolutionException("Not today.");
                }),
            Markets.WAVES);
    assertThat(refused.decision("mine:normal").failure()).get().asString().contains("Not today.");
    assertThat(refused.decision("ew").weights()).isPresent();
  }

  @Test
  void aRulesBugIsNotTakenForAFailedDate() {
    Esscher buggy =
        withRule(
            task -> {
              throw new ArithmeticException("A bug.");
            });
    assertThatThrownBy(() -> only(ONE_DATE.withStrategies("mine:normal"), buggy, Markets.WAVES))
        .hasStackTraceContaining("ArithmeticException: A bug.");
  }

  @Test
  void aBoundOnAnAssetOutsideTheUniverseIsLiftedWithANote() {
    PriceHistory all = Markets.WAVES;
    PriceHistory gone =
        new PriceHistory(
            DAYS,
            all.assets(),
            Matrix.of(
                200, 3, (day, j) -> j == 2 && day > 90 ? Double.NaN : all.prices().get(day, j)));
    Study study =
        ONE_DATE
            .withStrategies("ew")
            .withMandate(
                Mandate.DEFAULT.withLimits(Limits.DEFAULT.withBounds("C", new Interval(0.2, 1))));
    Rebalance date = only(study, ESSCHER, gone);
    assertThat(date.decision("ew").weights()).contains(Vector.of(0.5, 0.5));
    assertThat(date.notes()).anyMatch(note -> note.startsWith("The bounds on C cannot be met"));
    assertThat(only(study, ESSCHER, all).notes()).noneMatch(note -> note.contains("lifted"));
  }

  @Test
  void theMarketsVolIsTheMeanOfTheShortestQuotesNearestTheMoney() {
    Map<String, List<Quote>> quotes =
        Map.of(
            "A",
                List.of(new Quote(1, 1, 0.9), new Quote(0.1, 0.9, 0.8), new Quote(0.1, 1.02, 0.25)),
            "B", List.of(new Quote(0.5, 1.2, 0.75)),
            "Z", List.of(new Quote(0.1, 1, 3)));
    assertThat(DateRun.meanFrontVol(quotes, List.of("A", "B", "C"))).isEqualTo(0.5);
    assertThat(DateRun.meanFrontVol(quotes, List.of("C"))).isNaN();
  }

  private static Esscher withRule(Function<Allocation, Vector> weights) {
    return Esscher.of(ESSCHER.catalogue().with(PluginKind.RULE, "test", () -> new Mine(weights)));
  }

  private record Mine(Function<Allocation, Vector> rule) implements AllocationRule {
    @Override
    public String id() {
      return "mine";
    }

    @Override
    public Vector weights(Allocation task) {
      return rule.apply(task);
    }
  }
}
