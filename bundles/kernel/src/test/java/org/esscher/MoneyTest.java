package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Fit;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Provenance;
import org.esscher.api.Remark;
import org.esscher.api.Scaling;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.fixtures.KnownBook;
import org.esscher.numerics.Normal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Losses in money come from revaluing each position. */
class MoneyTest {
  private static final Esscher ESSCHER = Esscher.load();
  private static final double Z = -1.6448536269514722;

  private static Request over(double horizon, Request request) {
    return request.withOutlook(Outlook.DEFAULT.withHorizon(horizon));
  }

  private static Appraisal.Money money(Model model, Request request) {
    return ESSCHER.appraise(model, request).money().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"0", "1e6", "-600"})
  void oneLongPositionLosesAsALognormalDoesWhateverTheCash(double cash) {
    Appraisal.Money money = money(KnownBook.normal(), KnownBook.holding(cash, 1000));
    assertThat(money.var()).isCloseTo(-1000 * Math.expm1(0.004 + Z * 0.08), within(1e-5));
    assertThat(money.avar())
        .isCloseTo(
            1000 * (1 - Math.exp(0.004 + 0.0032) * Normal.cdf(Z - 0.08) / 0.05), within(1e-5));
    assertThat(money.avarError()).isEmpty();
    assertThat(money.contributions()).containsOnly(Map.entry("A", money.avar()));
  }

  /**
   * At 24 periods, compounding the whole book's log-return overstates the long one's loss by 5%.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 500, 300, 100",
    "24, 500, 300, 400",
    "1, -900, 1000, 400",
    "2.5, -900, 1000, 400"
  })
  void booksAndTheirPositionsLoseWhatAPlainSimulationShows(
      double horizon, double a, double b, double c) {
    Vector values = Vector.of(a, b, c);
    Request request = over(horizon, KnownBook.holding(100, a, b, c));
    Appraisal.Money money = money(KnownBook.gamma(), request);
    List<Vector> losses =
        KnownBook.simulated(horizon, 1_000_000)
            .map(y -> Vector.of(3, j -> -values.get(j) * Math.expm1(y.get(j))))
            .toList();
    Vector truth = KnownBook.tail(losses.stream().mapToDouble(Vector::sum));
    List<Vector> worst = losses.stream().filter(each -> each.sum() >= truth.get(0)).toList();

    assertThat(money.var()).isCloseTo(truth.get(0), withinPercentage(0.6));
    assertThat(money.avar()).isCloseTo(truth.get(1), withinPercentage(0.6));
    assertThat(money.avarError().orElseThrow()).isBetween(1e-4, 0.002 * money.avar());
    for (int j : List.of(0, 1, 2)) {
      assertThat(money.contributions().get(KnownBook.ASSETS.get(j)))
          .isCloseTo(
              worst.stream().mapToDouble(each -> each.get(j)).average().orElseThrow(),
              within(0.01 * money.avar()));
    }
    assertThat(money.contributions().values().stream().mapToDouble(part -> part).sum())
        .isCloseTo(money.avar(), withinPercentage(1e-9));
    assertThat(ESSCHER.withThreads(1).appraise(KnownBook.gamma(), request).money()).contains(money);
  }

  @Test
  void aShockCannotCostALongPositionMoreThanItIsWorth() {
    Request request =
        KnownBook.holding(0, 100, 450, 450).withShock(Map.of("A", -2.3, "B", 0.0, "C", 0.0));
    Appraisal.Money money =
        ESSCHER.appraise(KnownBook.gamma(), request).shock().orElseThrow().money().orElseThrow();
    assertThat(money.var()).isCloseTo(89.974, within(1e-3));
    assertThat(money.avar()).isCloseTo(89.974, within(1e-3));
    assertThat(money.contributions().get("B")).isCloseTo(0, within(1e-3));
  }

  @Test
  void sectorsAddUpTheirPositionsLosses() {
    Mandate sectors =
        Mandate.DEFAULT.withLimits(Limits.DEFAULT.withSectors(Map.of("A", "Tech", "C", "Tech")));
    Appraisal appraisal =
        ESSCHER.appraise(
            KnownBook.gamma(), KnownBook.holding(0, 500, 300, 200).withMandate(sectors));
    Map<String, Double> parts = appraisal.money().orElseThrow().contributions();
    assertThat(appraisal.sectors().get(0).money().orElseThrow())
        .isCloseTo(parts.get("A") + parts.get("C"), within(1e-9));
  }

  /** Student's t with four degrees of freedom, under which no price has a finite mean. */
  private static Model student() {
    ClockSpec clock = new ClockSpec("gig", Map.of("epsilon", -2.0, "chi", 2.0, "psi", 1e-8));
    Vector none = Vector.of(0, 0, 0);
    Diffusion daily =
        new Diffusion(Vector.of(0.02, 0.02, 0.05), Matrix.of(3, 3, (i, j) -> i == j ? 1 : 0.4));
    return Model.historical(KnownBook.ASSETS, 252, none, daily, new Measure(clock, none))
        .withScaling(Scaling.SELF_SIMILAR);
  }

  @Test
  void aShortPositionWithoutAMeanLossIsCutAndWarnedOfWhereThatDecides() {
    Request hedged = KnownBook.holding(0, 600, 600, -200);
    Appraisal day = ESSCHER.appraise(student(), hedged);
    assertThat(day.remarks()).map(Remark::code).contains("clock-cut");
    assertThat(day.warnings()).map(Warning::code).doesNotContain("unbounded-loss", "imprecise");
    assertThat(day.money().orElseThrow().avarError().orElseThrow())
        .isLessThan(0.005 * day.money().orElseThrow().avar());
    assertThat(ESSCHER.appraise(student(), over(250, hedged)).warnings())
        .map(Warning::code)
        .contains("unbounded-loss");
    assertThat(
            ESSCHER.appraise(student(), over(250, KnownBook.holding(0, 600, 600, 200))).remarks())
        .map(Remark::code)
        .doesNotContain("clock-cut", "unbounded-loss", "imprecise");
  }

  @Test
  void aTailTooFarForASimulationGetsABoundAndAWarningOrARefusal() {
    Outlook far = Outlook.DEFAULT.withTail(1e-6);
    Appraisal bound =
        ESSCHER.appraise(KnownBook.normal(), KnownBook.holding(0, 500, 500).withOutlook(far));
    assertThat(bound.warnings()).map(Warning::code).containsExactly("money-bound");
    assertThat(bound.money().orElseThrow().var())
        .isCloseTo(-1000 * Math.expm1(-bound.portfolio().risk("var")), within(1e-6));
    assertThatThrownBy(
            () ->
                ESSCHER.appraise(
                    KnownBook.normal(), KnownBook.holding(0, 1500, -500).withOutlook(far)))
        .hasMessageContaining("larger tail");
  }

  /** A mean of 25% a year with a volatility of 20%, as if estimated on six years. */
  private static Model lucky() {
    Vector one = Vector.of(0.01);
    Fit fit =
        new Fit(
            LocalDate.of(2024, 1, 2),
            new Fit.Returns(1512, 2, 0, one, Vector.of(0.5)),
            Optional.empty(),
            new Fit.Search(true, 1, 1),
            Map.of(),
            List.of());
    Diffusion daily = new Diffusion(Vector.of(0.2 / Math.sqrt(252)), Matrix.of(1, 1, (i, j) -> 1));
    return Model.historical(
            List.of("A"),
            252,
            Vector.of(0.25 / 252),
            daily,
            new Measure(new ClockSpec("constant", Map.of()), Vector.of(0)))
        .withFit(fit, Provenance.NONE, false);
  }

  @Test
  void aRiskThatRestsOnALuckyMeanIsGivenAtAPlainOneToo() {
    Request held = Request.DEFAULT.withWeights(Weights.EQUAL);
    // 1.645 * 20% is 32.90%, less 7% or less 25%.
    assertThat(ESSCHER.appraise(lucky(), over(252, held)).warnings())
        .singleElement()
        .satisfies(each -> assertThat(each.code()).isEqualTo("mean-driven"))
        .satisfies(each -> assertThat(each.message()).contains("25.90% and not 7.90%"));
    assertThat(ESSCHER.appraise(lucky(), over(10, held)).warnings()).isEmpty();
  }
}
