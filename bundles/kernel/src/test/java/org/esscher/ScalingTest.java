package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Scaling;
import org.esscher.api.SmileHistory;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The law at a horizon, under each scaling. */
class ScalingTest {
  private static final Esscher ESSCHER = Fixtures.ESSCHER;
  private static final Model LEVY = Fixtures.model(Fixtures.NIG, 0.3, -0.2);
  private static final Model SIMILAR = LEVY.withScaling(Scaling.SELF_SIMILAR);
  private static final Vector WEIGHTS = Vector.of(0.2, 0.3, 0.5);

  @Test
  void selfSimilarRisksAreOnePeriodsAboutALargerMean() {
    Portfolio day = ESSCHER.risk(LEVY, WEIGHTS, new Outlook(0.01, 1));
    Portfolio ten = ESSCHER.risk(SIMILAR, WEIGHTS, new Outlook(0.01, 10));
    double mean = WEIGHTS.dot(Fixtures.MEANS);
    for (String measure : List.of("var", "avar", "evar")) {
      assertThat(ten.risk(measure))
          .isCloseTo(Math.sqrt(10) * (day.risk(measure) + mean) - 10 * mean, within(1e-9));
      double own = WEIGHTS.get(1) * Fixtures.MEANS.get(1);
      assertThat(ten.contributionsByAsset(measure).get("B"))
          .isCloseTo(
              Math.sqrt(10) * (day.contributionsByAsset(measure).get("B") + own) - 10 * own,
              within(1e-7));
    }
    assertThat(ten.law().excessKurtosis()).isCloseTo(day.law().excessKurtosis(), within(1e-12));
    assertThat(ten.yearlyReturn()).isCloseTo(252 * mean, within(1e-12));
  }

  @Test
  void theWeightsAreTheBestUnderTheScalingThatWasAskedFor() {
    Outlook month = new Outlook(0.01, 21);
    Request request = Request.DEFAULT.withMandate(Mandate.DEFAULT.withOutlook(month));
    Portfolio best = ESSCHER.select(LEVY, request.withScaling(Scaling.SELF_SIMILAR)).portfolio();
    for (int from = 0; from < 3; from++) {
      double[] moved = best.weights().toArray();
      moved[from] -= 1e-3;
      moved[(from + 1) % 3] += 1e-3;
      assertThat(moved[from] < 0 ? 1 : ESSCHER.risk(SIMILAR, Vector.of(moved), month).risk("avar"))
          .isGreaterThan(best.risk("avar"));
    }
    assertThat(best.risk("avar"))
        .isLessThan(
            ESSCHER
                .risk(SIMILAR, ESSCHER.select(LEVY, request).portfolio().weights(), month)
                .risk("avar"));
  }

  @Test
  void onlyALevyHorizonBeyondAWeekGetsTheNote() {
    assertThat(ESSCHER.risk(LEVY, WEIGHTS, new Outlook(0.05, 6)).notes())
        .singleElement()
        .asString()
        .contains("thinner tails");
    assertThat(ESSCHER.risk(LEVY, WEIGHTS, new Outlook(0.05, 5)).notes()).isEmpty();
    assertThat(ESSCHER.risk(SIMILAR, WEIGHTS, new Outlook(0.05, 60)).notes()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aPathsSumHasTheLawOfItsHorizon(Scaling scaling) {
    Model model = LEVY.withScaling(scaling);
    int paths = 40_000;
    List<Scenarios.Step> steps =
        ESSCHER
            .scenarios(
                model, new Scenarios(paths, 4, 2.5, 1), Law.HISTORICAL, note -> {}, warning -> {})
            .toList();
    for (int step : new int[] {1, 4}) {
      ReturnLaw law = ESSCHER.law(model, WEIGHTS, 2.5 * step);
      for (double level : new double[] {0.005, 0.25, 0.5, 0.9}) {
        double quantile = law.quantile(level);
        assertThat(
                steps.stream()
                        .filter(
                            each ->
                                each.step() == step && each.cumulative().dot(WEIGHTS) <= quantile)
                        .count()
                    / (double) paths)
            .isCloseTo(level, within(4 * Math.sqrt(level * (1 - level) / paths)));
      }
    }
  }

  @Test
  void aSelectionShowsEachVolatility() {
    Market market =
        Fixtures.market()
            .withRate(0.03)
            .withSmiles(
                new SmileHistory(
                    new TreeMap<>(
                        Map.of(
                            Fixtures.FIRST.plusDays(16),
                            Map.of(
                                "A",
                                List.of(new Quote(0.1, 0.9, 0.3), new Quote(0.1, 1.1, 0.2)))))));
    Esscher doubling =
        Fixtures.filter(
            task -> Matrix.of(16, 3, (day, j) -> 2 * task.data().returns().get(day, j)));
    Map<String, Selection.Volatility> vols =
        doubling
            .select(
                market,
                Request.DEFAULT.withCalibration(
                    Calibration.of("normal").withCalibrator("moments").withFilter("own")))
            .volatilities();
    assertThat(vols.get("A").window()).hasValueCloseTo(0.015 * Math.sqrt(252), within(1e-12));
    assertThat(vols.get("A").forecast()).isCloseTo(0.03 * Math.sqrt(252), within(1e-12));
    assertThat(vols.get("A").implied()).hasValueCloseTo(0.25, within(1e-12));
    assertThat(vols.get("B").implied()).isEmpty();
  }
}
