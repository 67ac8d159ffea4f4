package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.api.Diffusion;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.fixtures.KnownBook;
import org.esscher.numerics.Cholesky;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tracking error, relative risk, and means that a person can defend. */
class BenchmarkTest {
  private static final Esscher ESSCHER = Esscher.load();
  private static final Vector INDEX = Vector.of(0.6, 0.1, 0.3);
  private static final Mandate AGAINST =
      Mandate.DEFAULT.withBenchmark(Weights.of(Map.of("A", 0.6, "B", 0.1, "C", 0.3)));

  private static Selection select(Model model, Mandate mandate) {
    return ESSCHER.select(model, Request.DEFAULT.withMandate(mandate));
  }

  private static double trackingError(Vector weights) {
    Vector active = Vector.of(3, j -> weights.get(j) - INDEX.get(j));
    return Math.sqrt(12 * active.dot(KnownBook.dispersion().times(active)));
  }

  /**
   * The two ellipsoids have one shape, so the optimum lies on the line from the benchmark to the
   * least variance.
   */
  @ParameterizedTest
  @CsvSource({"sqp,0.02,1e-5", "sqp,0.0001,1e-6", "nelder-mead,0.05,2e-3"})
  void aLimitOnTrackingErrorStopsOnTheWayToTheLeastVariance(
      String optimizer, double most, double tolerance) {
    Selection picked =
        ESSCHER
            .withOptimizer(optimizer)
            .select(
                KnownBook.normal(),
                Request.DEFAULT.withMandate(
                    AGAINST
                        .withRule("min-variance")
                        .withLimits(Limits.DEFAULT.withMaxTrackingError(most))));

    Vector solved = Cholesky.of(KnownBook.dispersion()).orElseThrow().solve(Vector.of(1, 1, 1));
    Vector least = Vector.of(3, j -> solved.get(j) / solved.sum());
    assertThat(picked.portfolio().weights().toArray())
        .containsExactly(
            Vector.of(
                    3,
                    j -> INDEX.get(j) + most / trackingError(least) * (least.get(j) - INDEX.get(j)))
                .toArray(),
            within(tolerance));
    assertThat(picked.appraisal().active().orElseThrow().trackingError())
        .isCloseTo(trackingError(picked.portfolio().weights()), within(1e-12))
        .isLessThanOrEqualTo(most);
  }

  @Test
  void relativeRiskIsLeastAtTheBenchmarkOrElseWhereAScanFindsIt() {
    assertThat(select(KnownBook.gamma(), AGAINST.withRelative(true)).portfolio().weights())
        .isEqualTo(INDEX);

    Selection capped = select(KnownBook.gamma(), AGAINST.withRelative(true).withMaxWeight(0.5));
    double least =
        IntStream.rangeClosed(0, 500)
            .mapToDouble(
                k ->
                    ESSCHER
                        .law(
                            KnownBook.gamma(),
                            Vector.of(-0.1, k / 1000.0 - 0.1, 0.2 - k / 1000.0),
                            1)
                        .averageValueAtRisk(0.05))
            .min()
            .orElseThrow();
    assertThat(capped.appraisal().active().orElseThrow().avar())
        .isBetween(least * (1 - 1e-4), least * (1 + 1e-8));
  }

  @Test
  void saysHowNearTheLimitsLetAPortfolioComeToItsBenchmark() {
    assertThatThrownBy(
            () ->
                select(
                    KnownBook.normal(),
                    AGAINST.withLimits(
                        Limits.DEFAULT.withMaxWeight(0.4).withMaxTrackingError(0.001))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no tracking error below 4.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"avar", "evar", "std"})
  void equilibriumMeansMakeTheBenchmarkTheBest(String measure) {
    Selection picked =
        select(
            KnownBook.gamma(),
            AGAINST
                .withRule("max-ratio")
                .withMeasure(measure)
                .withRiskFree(0.03)
                .withMeans(Means.SAMPLE.withSource(Means.Source.EQUILIBRIUM)));
    assertThat(picked.portfolio().weights().toArray())
        .containsExactly(INDEX.toArray(), within(1e-4));
    assertThat(picked.portfolio().yearlyReturn()).isCloseTo(0.07, within(1e-5));
  }

  @Test
  void equalMeansMoveOnlyTheDrifts() {
    Request equal =
        Request.DEFAULT
            .withWeights(Weights.of(Map.of("A", 1.0)))
            .withMandate(Mandate.DEFAULT.withMeans(Means.SAMPLE.withSource(Means.Source.EQUAL)));
    Appraisal moved = ESSCHER.appraise(KnownBook.gamma(), equal);

    double mean = (KnownBook.MU.sum() + KnownBook.THETA.sum()) / 3;
    assertThat(moved.means().values())
        .allSatisfy(each -> assertThat(each).isCloseTo(12 * mean, within(1e-12)));
    assertThat(moved.portfolio().risk("avar"))
        .isCloseTo(
            ESSCHER.law(KnownBook.gamma(), Vector.of(1, 0, 0), 1).averageValueAtRisk(0.05)
                - (mean - 0.004 + 0.01),
            within(1e-10));
  }

  /**
   * Tables 1, 2, 4 and 5 of He and Litterman, The intuition behind Black-Litterman model portfolios
   * (1999). Their basket of France and the UK is an asset here.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DE/EU=0.9@0|3.9 6.9 8.4 9.0 4.3 6.8 7.6",
        "DE/EU=0.05|4.3 7.6 9.3 11.0 4.5 7.0 8.1",
        "DE/EU=5% CA/US=0.03|4.4 8.7 9.5 11.2 4.6 7.0 7.5"
      })
  void viewsGiveThePublishedMeans(String views, String percents) {
    Vector vols = Vector.of(0.16, 0.203, 0.248, 0.271, 0.21, 0.2, 0.187);
    Vector index = Vector.of(0.016, 0.022, 0.052, 0.055, 0.116, 0.124, 0.615);
    double[][] below = {
      {},
      {.488},
      {.478, .664},
      {.515, .655, .861},
      {.439, .310, .355, .354},
      {.512, .608, .783, .777, .405},
      {.491, .779, .668, .653, .306, .652}
    };
    Matrix countries =
        Matrix.of(
            7,
            7,
            (i, j) ->
                vols.get(i) * vols.get(j) * (i == j ? 1 : below[Math.max(i, j)][Math.min(i, j)]));
    Matrix parts =
        Matrix.of(8, 7, (i, j) -> i < 7 ? (i == j ? 1 : 0) : j == 2 ? 0.295 : j == 5 ? 0.705 : 0);
    Matrix all =
        Matrix.of(
            8,
            8,
            (i, j) ->
                parts.row(i).dot(countries.times(parts.row(j))) + (i == 7 && j == 7 ? 1e-8 : 0));
    Vector sigma = Vector.of(8, j -> Math.sqrt(all.get(j, j)));
    List<String> names = List.of("AU", "CA", "FR", "DE", "JP", "UK", "US", "EU");
    Model model =
        Model.historical(
            names,
            1,
            Vector.of(new double[8]),
            new Diffusion(
                sigma,
                Matrix.of(
                    8,
                    8,
                    (i, j) ->
                        i == j
                            ? 1
                            : all.get(Math.max(i, j), Math.min(i, j))
                                / (sigma.get(i) * sigma.get(j)))),
            new Measure(Fixtures.NORMAL, Vector.of(new double[8])));
    Mandate mandate =
        Mandate.DEFAULT
            .withBenchmark(
                Weights.of(
                    IntStream.range(0, 7)
                        .boxed()
                        .collect(Collectors.toMap(names::get, index::get))))
            .withMeans(
                believing(views)
                    .withSource(Means.Source.EQUILIBRIUM)
                    .withPremium(2.5 * index.dot(countries.times(index))));

    Map<String, Double> means = select(model, mandate).appraisal().means();
    assertThat(names.stream().limit(7).mapToDouble(means::get).toArray())
        .containsExactly(
            Arrays.stream(percents.split(" "))
                .mapToDouble(each -> Double.parseDouble(each) / 100)
                .toArray(),
            within(6e-4));
  }

  @Test
  void certainViewsHoldExactlyUnlessTheyContradictEachOther() {
    String views = "A=0.1@1 A/B=0.03@1 C=0.5@0.3";

    Map<String, Double> means = meansUnder(views + " B=0.07@1");

    assertThat(means.get("A")).isCloseTo(0.1, within(1e-10));
    assertThat(means.get("B")).isCloseTo(0.07, within(1e-10));
    Fixtures.refused(() -> meansUnder(views + " B=0.08@1"), "contradict");
    Fixtures.refused(() -> meansUnder("A/Z=0.1"), "The view on A/Z");
  }

  private static Map<String, Double> meansUnder(String views) {
    return select(KnownBook.gamma(), Mandate.DEFAULT.withMeans(believing(views)))
        .appraisal()
        .means();
  }

  private static Means believing(String views) {
    return Means.SAMPLE.withViews(Arrays.stream(views.split(" ")).map(Means.View::parse).toList());
  }
}
