package org.esscher.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.esscher.backtest.internal.Markets.ESSCHER;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.esscher.Calibration;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.Window;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.SmileHistory;
import org.esscher.backtest.internal.Markets;
import org.junit.jupiter.api.Test;

/** Whole studies on a simulated market. */
class StudyTest {
  private static final Market MARKET = Markets.simulated(6, 500, 0.01);
  private static final LocalDate START = LocalDate.of(2025, 6, 4);
  private static final Study STUDY =
      Study.DEFAULT
          .withStart(START)
          .withWindow(Window.LATEST.withSize(250))
          .withStrategies("ew", "mv", "ma:mnig", "ma:mnig:double", "rp:normal");

  private static Market edited(Matrix.Entry price) {
    PriceHistory all = MARKET.prices();
    return Markets.withPrices(
        MARKET, new PriceHistory(all.dates(), all.assets(), Matrix.of(501, 6, price)));
  }

  @Test
  void aDateGetsTheWeightsOfThatDateAlone() {
    Rebalance last = STUDY.withEnd(START.plusWeeks(3)).run(ESSCHER, MARKET).rebalances().get(2);
    Portfolio alone =
        ESSCHER.portfolio(
            ESSCHER.calibrate(
                Window.endingOn(last.date()).withSize(250).of(MARKET), Calibration.of("mnig")),
            Mandate.DEFAULT);
    assertThat(last.decision("ma:mnig:double").weights()).contains(alone.weights());
    assertThat(last.decision("ma:mnig:double").forecasts())
        .containsEntry(Forecast.Source.MODEL, new Forecast(alone.risk("var"), alone.risk("avar")));
  }

  @Test
  void aTurnoverLimitHoldsAgainstTheDriftedWeights() {
    Study study =
        STUDY
            .withStrategies("ew", "mr:normal")
            .withMandate(
                Mandate.DEFAULT
                    .withRiskFree(-0.5)
                    .withLimits(Limits.DEFAULT.withMaxWeight(0.5).withMaxTurnover(0.003)));
    assertThat(Evaluation.of(study.run(ESSCHER, MARKET)).outcomes())
        .allSatisfy(
            each -> {
              assertThat(each.failures()).isZero();
              assertThat(each.turnover()).isBetween(0.001, 0.003 + 1e-9);
            });
  }

  @Test
  void theUniverseChangesAndADateWithoutSmilesFailsAtOnce() {
    int gone = MARKET.prices().rowOnOrBefore(START.plusDays(1));
    NavigableMap<LocalDate, Map<String, List<Quote>>> smiles =
        new TreeMap<>(MARKET.smiles().byDate());
    smiles.remove(START.plusWeeks(2));
    Market market =
        edited((day, j) -> j == 0 && day > gone ? Double.NaN : MARKET.prices().prices().get(day, j))
            .withSmiles(new SmileHistory(smiles));
    List<String> heard = new ArrayList<>();
    Backtest backtest =
        STUDY
            .withEnd(START.plusWeeks(4))
            .run(
                ESSCHER,
                market,
                Checkpoints.NONE,
                new Monitor() {
                  @Override
                  public void failed(LocalDate date, String strategy, String reason) {
                    heard.add(date + " " + strategy + " " + reason);
                  }
                });
    assertThat(backtest.rebalances())
        .extracting(each -> each.assets().size())
        .containsExactly(6, 5, 5, 5);
    assertThat(heard)
        .singleElement()
        .asString()
        .startsWith("2025-06-18 ma:mnig:double There are no option quotes");
    assertThat(Evaluation.of(backtest).outcomes())
        .extracting(Outcome::failures)
        .containsExactly(0, 0, 0, 1, 0);
    assertThat(backtest.notes())
        .anyMatch(
            note -> note.startsWith("On 3 of 4 dates") && note.contains("SIM01 has no price"));
  }

  @Test
  void theDefaultCapAndATurnoverLimitSurviveADelisting() {
    PriceHistory all = Markets.simulated(20, 300, 0).prices();
    Market market =
        Market.of(
            new PriceHistory(
                all.dates(),
                all.assets(),
                Matrix.of(
                    301,
                    20,
                    (day, j) -> j == 0 && day > 280 ? Double.NaN : all.prices().get(day, j))));
    Study study =
        Study.DEFAULT
            .withWindow(Window.LATEST.withSize(250))
            .withStrategies("ew", "mv")
            .withMandate(Mandate.DEFAULT.withLimits(Limits.DEFAULT.withMaxTurnover(0.05)));
    List<Rebalance> rebalances = study.run(ESSCHER, market).rebalances();
    assertThat(rebalances.get(rebalances.size() - 1).assets()).hasSize(19);
    assertThat(rebalances)
        .flatMap(each -> each.decisions().values())
        .allSatisfy(
            each ->
                assertThat(Arrays.stream(each.weights().orElseThrow().toArray()))
                    .allMatch(weight -> weight <= 0.1));
  }

  @Test
  void aHoleIsNotScoredAndAShortIndexIsRefused() {
    PriceHistory all = MARKET.prices();
    PriceHistory holed = Markets.rows(all, day -> day < 400 || day >= 430);
    Backtest backtest = STUDY.withStrategies("ew:normal").run(ESSCHER, Market.of(holed));
    assertThat(Evaluation.of(backtest).outcomes().get(0).forecastDays())
        .hasSize(backtest.prices().dates().size() - 2);
    assertThat(backtest.warnings()).singleElement().asString().contains("no prices between");

    PriceHistory index = all.withAssets(List.of("SIM01"));
    assertThatThrownBy(
            () -> STUDY.withIndex(Markets.rows(index, day -> day < 496)).run(ESSCHER, MARKET))
        .hasMessageContaining("The index has no price on");
    assertThat(
            STUDY
                .withStrategies("ew")
                .withIndex(Markets.rows(index, day -> day != 450))
                .run(ESSCHER, Market.of(all))
                .warnings())
        .singleElement()
        .asString()
        .contains("on 1 of");
  }
}
