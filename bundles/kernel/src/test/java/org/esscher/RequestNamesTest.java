package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.Fixtures.ESSCHER;

import java.util.List;
import java.util.Map;
import org.esscher.api.Interval;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.junit.jupiter.api.Test;

/** A request gives the same result however it spells its names. */
class RequestNamesTest {
  private static final Market MARKET =
      Fixtures.market(1, List.of("ACME", "HOLM-B", "Big Oil"), Fixtures::walsh);
  private static final Request REQUEST =
      Request.DEFAULT
          .withWindow(Window.LATEST.withSize(8))
          .withCalibration(Calibration.of("normal"));
  private static final Model MODEL = ESSCHER.workflow(MARKET).model(REQUEST);

  private static Request picking(String acme, String holm, String oil) {
    Limits limits =
        Limits.DEFAULT
            .withBounds(acme, new Interval(0, 0.3))
            .withGroup("G", List.of(holm), new Interval(0.4, 1));
    Mandate mandate =
        Mandate.DEFAULT
            .withLimits(limits)
            .withHoldings(Map.of(holm, 1.0))
            .withCost(0.001)
            .withBenchmark(Weights.of(Map.of(acme, 0.5, oil, 0.5)))
            .withMeans(Means.SAMPLE.withViews(List.of(new Means.View(holm + "/" + acme, 0.1, 1))));
    return REQUEST
        .withWindow(REQUEST.window().withAssets(List.of(acme, holm, oil)))
        .withMandate(mandate);
  }

  @Test
  void everyPartOfAMandateIsMatched() {
    Selection exact = ESSCHER.select(MARKET, picking("ACME", "HOLM-B", "Big Oil"));
    Request loose = picking("acme", "HOLM/B", "big\u00a0oil");

    assertThat(exact.remarks()).extracting(Remark::code).doesNotContain("tickers-matched");
    for (Selection found : List.of(ESSCHER.select(MARKET, loose), ESSCHER.select(MODEL, loose))) {
      assertThat(found.mandate()).isEqualTo(exact.mandate());
      assertThat(found.portfolio().weights()).isEqualTo(exact.portfolio().weights());
      assertThat(found.remarks()).extracting(Remark::code).contains("tickers-matched");
    }
  }

  @Test
  void positionsAndShocksAreMatched() {
    Book book =
        Book.of(
            List.of(
                Book.Position.ofShares("HOLM.B", 3).withPrice(100),
                Book.Position.ofValue("HOLM-B", 500)),
            200);
    Appraisal found =
        ESSCHER.appraise(MODEL, Request.DEFAULT.withBook(book).withShock(Map.of("acme", -0.01)));

    assertThat(found.unmeasured()).isEmpty();
    assertThat(found.portfolio().weights().get(1)).isCloseTo(0.8, within(1e-12));
    assertThat(found.shock()).isPresent();
  }

  @Test
  void oneCapHoldsForAllSpellingsOfASector() {
    Limits limits =
        Limits.DEFAULT
            .withMaxSector(0.5)
            .withSectors(
                Map.of("acme", "Health Care", "HOLM-B", "health\u00a0care", "Big Oil", "Energy"));
    Mandate mandate = Mandate.DEFAULT.withRule("equal-weight").withLimits(limits);

    assertThat(
            ESSCHER
                .select(MODEL, Request.DEFAULT.withMandate(mandate))
                .portfolio()
                .weights()
                .toArray())
        .containsExactly(new double[] {0.25, 0.25, 0.5}, within(1e-6));
  }

  @Test
  void anAssetInTwoSpellingsIsRefusedAmongWeights() {
    Request twice = Request.DEFAULT.withWeights(Weights.of(Map.of("acme", 0.5, "ACME", 0.5)));
    assertThatThrownBy(() -> ESSCHER.appraise(MODEL, twice))
        .hasMessageContaining("ACME comes twice");
  }

  @Test
  void weightsThatAreNeitherDecimalsNorPercentGetAWarning() {
    Request odd = Request.DEFAULT.withMandate(Mandate.DEFAULT.withHoldings(Map.of("ACME", 30.0)));
    assertThat(ESSCHER.select(MODEL, odd).remarks())
        .filteredOn(Remark::isWarning)
        .extracting(Remark::code)
        .contains("weight-unit");
  }
}
