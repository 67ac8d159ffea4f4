package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.esscher.Fixtures.ESSCHER;
import static org.esscher.Fixtures.FIRST;
import static org.esscher.Fixtures.market;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.junit.jupiter.api.Test;

/** A setting that a call does not use is said to be unused, and one that it uses is not. */
class UnusedSettingsTest {
  private static final Request REQUEST =
      Request.DEFAULT
          .withWindow(Window.LATEST.withSize(8))
          .withCalibration(Calibration.of("normal"));
  private static final Model MODEL = ESSCHER.workflow(market()).model(REQUEST);

  private static List<String> unused(List<Remark> remarks) {
    return remarks.stream()
        .filter(each -> Set.of("unused-setting", "idle-option").contains(each.code()))
        .map(Remark::subject)
        .toList();
  }

  @Test
  void aPlainCallLeavesNothingUnused() {
    assertThat(unused(ESSCHER.select(market(), REQUEST).remarks())).isEmpty();
    assertThat(unused(ESSCHER.appraise(market(), REQUEST.withWeights(Weights.EQUAL)).remarks()))
        .isEmpty();
  }

  @Test
  void pickingUsesNoShockReplayOrWeights() {
    Request request =
        REQUEST
            .withShock(Map.of("NOSUCH", -0.1))
            .withReplay(FIRST.minusYears(30), FIRST.minusYears(29))
            .withWeights(Weights.EQUAL)
            .withMandate(Mandate.DEFAULT.withMinTrade(100));
    assertThat(unused(ESSCHER.select(market(), request).remarks()))
        .containsExactly("weights", "shock", "replay", "min-trade");
  }

  @Test
  void measuringUsesNoOrdersFrontierOrLimits() {
    Request request =
        REQUEST
            .withWeights(Weights.EQUAL)
            .withOrders()
            .withFrontier(3)
            .withMandate(Mandate.DEFAULT.withMaxWeight(0.1).withCost(0.01));
    assertThat(unused(ESSCHER.appraise(market(), request).remarks()))
        .containsExactly("orders", "frontier", "max-weight", "cost");
  }

  @Test
  void aGivenModelUsesNoWindowCalibrationOrFilter() {
    assertThat(unused(ESSCHER.withOption("ewma.decay", 0.9).select(MODEL, REQUEST).remarks()))
        .containsExactly("ewma.decay", "window", "model");
  }

  @Test
  void theRateIsUnusedOnlyIfNothingAsksForIt() {
    Market rated = market().withRate(0.01);
    Mandate ratio = Mandate.DEFAULT.withRule("max-ratio");
    assertThat(unused(ESSCHER.select(rated, REQUEST).remarks())).containsExactly("rate");
    assertThat(unused(ESSCHER.select(rated, REQUEST.withMandate(ratio)).remarks())).isEmpty();
    assertThat(unused(ESSCHER.select(rated, REQUEST.withMandate(ratio.withRiskFree(0))).remarks()))
        .containsExactly("rate");
  }

  @Test
  void aRuleUsesOnlyWhatItAsksFor() {
    Mandate mandate =
        Mandate.DEFAULT
            .withMeasure("std")
            .withBenchmark(Weights.EQUAL)
            .withRelative(true)
            .withRiskFree(0.01);
    assertThat(
            unused(
                ESSCHER
                    .select(market(), REQUEST.withMandate(mandate.withRule("equal-weight")))
                    .remarks()))
        .containsExactly("risk-free", "measure", "relative");
    assertThat(unused(ESSCHER.select(market(), REQUEST.withMandate(mandate)).remarks()))
        .containsExactly("risk-free");
  }

  @Test
  void aMarketNeedsNoOtherPrices() {
    assertThat(unused(ESSCHER.select(market(), REQUEST.withPrices(market().prices())).remarks()))
        .containsExactly("prices");
  }

  @Test
  void withoutQuotesNothingIsPricedOrWeighedAgainstPrices() {
    Request request = REQUEST.withCalibration(REQUEST.calibration().withKsWeight(9));
    assertThat(unused(ESSCHER.withPricer("quadrature").select(market(), request).remarks()))
        .containsExactly("pricer", "ks-weight");
  }

  @Test
  void aSettingThatRequestsShareIsUnusedOnlyIfNoneAsksForIt() {
    Mandate mandate =
        Mandate.DEFAULT
            .withMeasure("std")
            .withRiskFree(0.03)
            .withMeans(Means.SAMPLE.withPremium(0.05));
    Workflow workflow = ESSCHER.workflow(market());

    workflow.weights(REQUEST.withMandate(mandate.withRule("equal-weight")), remark -> {});
    assertThat(unused(workflow.unused())).containsExactly("risk-free", "premium", "measure");

    workflow.select(REQUEST.withMandate(mandate));
    assertThat(unused(workflow.unused())).containsExactly("risk-free", "premium");
  }
}
