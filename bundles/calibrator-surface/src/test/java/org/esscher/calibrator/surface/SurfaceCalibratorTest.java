package org.esscher.calibrator.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.esscher.api.Carry;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.Snapshot;
import org.esscher.api.Surface.Slice;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.numerics.Black;
import org.esscher.numerics.Normal;
import org.esscher.optimizer.sqp.SqpOptimizer;
import org.esscher.pricer.quadrature.QuadraturePricer;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Estimate;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;
import org.esscher.spi.Subordinator;
import org.esscher.spi.Workers;
import org.esscher.subordinator.gig.GammaSubordinator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quotes come from a known surface, by mixing Black's formula over a gamma density. */
class SurfaceCalibratorTest {
  private static final double SHAPE = 2.5;
  private static final Carry CARRY = new Carry(0.04, Vector.of(0.01, 0, 0.02));
  private static final double[] YEARS = {0.1, 0.25, 0.5};
  private static final double[] STRIKES = {0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.15};
  private static final double[] SKEWS = {-0.5, -0.3, 0.2};
  private static final Model RETURNS =
      Model.historical(
          List.of("A", "B", "C"),
          252,
          Vector.of(0, 0, 0),
          new Diffusion(Vector.of(0.01, 0.02, 0.015), Matrix.of(3, 3, (i, j) -> i == j ? 1 : 0.3)),
          new Measure(
              new ClockSpec("gamma", Map.of("shape", 4.0, "rate", 4.0)), Vector.of(0, 0, 0)));

  private static Slice truth(int asset, double years) {
    double sigma = (0.22 + 0.05 * asset + 0.04 * years) * Math.sqrt(years);
    return new Slice(years, (SKEWS[asset] - 0.2 * years) * sigma, sigma, Optional.empty());
  }

  private static double price(Slice slice, double shape, double logStrike) {
    GammaDistribution clock = new GammaDistribution(null, shape, 1 / shape);
    double pole = slice.theta() + slice.sigma() * slice.sigma() / 2;
    double put = 0;
    for (double log = -12; log < 4; log += 0.04) {
      double time = Math.exp(log);
      double logForward = pole * time + shape * Math.log1p(-pole / shape);
      double spread = slice.sigma() * Math.sqrt(time);
      double d = (logStrike - logForward) / spread + spread / 2;
      put +=
          0.04
              * time
              * clock.density(time)
              * (Math.exp(logStrike) * Normal.cdf(d)
                  - Math.exp(logForward) * Normal.cdf(d - spread));
    }
    return logStrike < 0 ? put : put - Math.expm1(logStrike);
  }

  private static List<Quote> smile(int asset, Slice slice, double... strikes) {
    double years = slice.maturity();
    return Arrays.stream(strikes)
        .mapToObj(
            strike -> {
              double k = Math.log(strike) - CARRY.growth(asset) * years;
              return new Quote(
                  years,
                  strike,
                  Black.impliedSpread(k, price(slice, SHAPE, k), 0.1).orElseThrow()
                      / Math.sqrt(years));
            })
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static List<List<Quote>> quotes(double... strikes) {
    List<List<Quote>> all = new ArrayList<>();
    for (int j = 0; j < 3; j++) {
      all.add(new ArrayList<>());
      for (double years : YEARS) {
        all.get(j).addAll(smile(j, truth(j, years), strikes));
      }
    }
    return all;
  }

  private static void replace(List<List<Quote>> quotes, int asset, List<Quote> smile) {
    quotes.get(asset).removeIf(each -> each.maturity() == smile.get(0).maturity());
    quotes.get(asset).addAll(smile);
  }

  private static Estimate fit(List<List<Quote>> quotes) {
    return fit(quotes, new SqpOptimizer());
  }

  private static Estimate fit(List<List<Quote>> quotes, Optimizer optimizer) {
    Subordinator family = new GammaSubordinator();
    Snapshot data =
        new Snapshot(
            LocalDate.of(2026, 1, 2),
            RETURNS.assets(),
            Matrix.of(5, 3, (day, j) -> 0),
            quotes,
            Optional.of(CARRY),
            true,
            List.of());
    return new SurfaceCalibrator()
        .calibrate(
            new CalibrationTask(
                data,
                family,
                family.shape(),
                252,
                3,
                new QuadraturePricer(),
                optimizer,
                Optional.of(RETURNS),
                Optional.empty(),
                Workers.SERIAL,
                line -> {}));
  }

  private static List<Slice> slices(Estimate estimate, int asset) {
    return estimate.model().surface().orElseThrow().slices().get(asset);
  }

  private static double shape(Estimate estimate) {
    return estimate.model().surface().orElseThrow().clock().parameters().get("shape");
  }

  private static void expectTruth(Estimate estimate) {
    assertThat(estimate.search().converged()).isTrue();
    assertThat(shape(estimate)).isCloseTo(SHAPE, within(1e-3));
    for (int j = 0; j < 3; j++) {
      assertThat(slices(estimate, j)).hasSize(3);
      for (Slice slice : slices(estimate, j)) {
        assertThat(slice.theta()).isCloseTo(truth(j, slice.maturity()).theta(), within(2e-5));
        assertThat(slice.sigma()).isCloseTo(truth(j, slice.maturity()).sigma(), within(2e-5));
      }
    }
  }

  @Test
  void recoversAKnownSurfaceAndKeepsTheFitToReturns() {
    Estimate estimate = fit(quotes(STRIKES));

    expectTruth(estimate);
    assertThat(estimate.warnings()).isEmpty();
    assertThat(estimate.notes()).isEmpty();
    assertThat(estimate.model())
        .isEqualTo(RETURNS.withSurface(estimate.model().surface().orElseThrow()));
    assertThat(slices(estimate, 0).get(0).moneyness()).contains(new Interval(0.85, 1.15));
  }

  @ParameterizedTest
  @CsvSource({
    "7, 0, 3",
    "7, 3, 0.01",
    "7, 6, 100",
    "4, 0, 1.4",
    "4, 3, 2",
    "4, 0, 0.5",
    "5, 4, 0.6"
  })
  void oneWildQuoteBendsNothingAndIsNamed(int size, int place, double factor) {
    List<List<Quote>> quotes = quotes(STRIKES);
    List<Quote> smile = smile(1, truth(1, 0.25), Arrays.copyOf(STRIKES, size));
    smile.set(place, new Quote(0.25, STRIKES[place], factor * smile.get(place).impliedVol()));
    replace(quotes, 1, smile);

    Estimate estimate = fit(quotes);

    expectTruth(estimate);
    assertThat(estimate.warnings().get(0).code()).isEqualTo("wild-quotes");
    assertThat(estimate.warnings().get(0).message())
        .contains("B at 91 days and moneyness " + STRIKES[place])
        .doesNotContain(";");
    assertThat(estimate.notes())
        .anyMatch(note -> note.startsWith("The surface misses these quotes most: B at 91 days"));
  }

  /** A jump of 12% either way, on top of a vol of 20%. */
  @Test
  void aSmileBeforeEarningsIsCalledConcaveAndItsQuotesAreNotBlamed() {
    double years = 0.025;
    double spread = 0.2 * Math.sqrt(years);
    List<List<Quote>> quotes = quotes(STRIKES);
    for (double strike : STRIKES) {
      double k = Math.log(strike) - CARRY.growth(1) * years;
      double put = 0;
      for (double forward : new double[] {0.88, 1.12}) {
        double d = (k - Math.log(forward)) / spread + spread / 2;
        put += (Math.exp(k) * Normal.cdf(d) - forward * Normal.cdf(d - spread)) / 2;
      }
      double implied = Black.impliedSpread(k, put - Math.max(0, Math.expm1(k)), 0.1).orElseThrow();
      quotes.get(1).add(new Quote(years, strike, implied / Math.sqrt(years)));
    }
    List<Warning> warnings = fit(quotes).warnings();
    assertThat(warnings).extracting(Warning::code).doesNotContain("wild-quotes");
    assertThat(warnings)
        .filteredOn(each -> each.code().equals("concave-smile"))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("earnings", "tail is unreliable", "B at 9 days")
        .doesNotContain(";");
  }

  @Test
  void aThinSliceTakesItsAssetsSkewAndAThinAssetTheMedian() {
    List<List<Quote>> quotes = quotes(STRIKES);
    replace(quotes, 0, smile(0, truth(0, 0.25), 1));
    quotes.set(2, smile(2, truth(2, 0.5), 1, 1.001, 1.002));

    Estimate estimate = fit(quotes);

    // The true skews are linear in the maturity.
    assertThat(slices(estimate, 0).get(1).skew()).isCloseTo(-0.55, within(1e-3));
    assertThat(slices(estimate, 0).get(1).sigma()).isCloseTo(truth(0, 0.25).sigma(), within(1e-4));
    assertThat(slices(estimate, 2).get(0).skew()).isCloseTo(-0.5, within(1e-3));
    assertThat(estimate.notes())
        .anyMatch(
            note ->
                note.contains("too few quotes") && note.contains("A at 91 days; C at 183 days"));
  }

  @Test
  void anAssetWithoutQuotesTakesItsSigmaFromReturns() {
    List<List<Quote>> quotes = quotes(STRIKES);
    quotes.set(2, List.of());

    Estimate estimate = fit(quotes);

    Slice year = Slice.at(slices(estimate, 2), 1);
    assertThat(year.sigma()).isCloseTo(0.015 * Math.sqrt(252), within(1e-12));
    assertThat(year.skew()).isCloseTo(-0.45, within(1e-3));
    assertThat(estimate.notes())
        .anyMatch(note -> note.contains("no quotes") && note.endsWith("C."));
  }

  @Test
  void oneQuoteAnExpiryShowsNoSkew() {
    Estimate estimate = fit(quotes(1));

    assertThat(estimate.warnings()).extracting(Warning::code).containsExactly("no-skew");
    assertThat(shape(estimate)).isCloseTo(4, within(1e-12));
    Slice slice = slices(estimate, 1).get(1);
    assertThat(slice.theta()).isZero();
    assertThat(price(slice, 4, -0.01)).isCloseTo(price(truth(1, 0.25), SHAPE, -0.01), within(1e-6));
  }

  @Test
  void twoQuotesAnExpiryShowASkewButNoClock() {
    Estimate estimate = fit(quotes(0.95, 1.05));

    assertThat(estimate.warnings()).isEmpty();
    assertThat(estimate.notes()).anyMatch(note -> note.contains("clock of the returns"));
    assertThat(slices(estimate, 0).get(0).skew()).isNegative();
    assertThat(slices(estimate, 2).get(0).skew()).isPositive();
  }

  @Test
  void calendarArbitrageIsNamedAndRemovedWhereThatCostsLeast() {
    List<List<Quote>> quotes = quotes(STRIKES);
    Slice middle = truth(1, 0.25);
    replace(
        quotes,
        1,
        smile(
            1,
            new Slice(0.5, 0.9 * middle.theta(), 0.9 * middle.sigma(), Optional.empty()),
            0.9,
            1,
            1.1));

    Estimate estimate = fit(quotes);

    assertThat(estimate.search().converged()).isTrue();
    assertThat(estimate.warnings())
        .filteredOn(each -> each.code().equals("calendar-arbitrage"))
        .singleElement()
        .satisfies(
            each ->
                assertThat(each.message()).contains("B at 91 days", "against that at 183 days"));
    List<Slice> slices = slices(estimate, 1);
    for (double k = -0.5; k < 0.5; k += 0.01) {
      assertThat(price(slices.get(2), SHAPE, k)).isGreaterThan(price(slices.get(1), SHAPE, k));
    }
    // Three quotes give way to seven, and no further than they must.
    assertThat(slices.get(1).sigma()).isCloseTo(middle.sigma(), within(1e-4));
    assertThat(slices.get(2).sigma() / middle.sigma()).isBetween(1.0, 1.02);
  }

  @Test
  void aSearchThatStallsIsReported() {
    Optimizer stalling =
        new Optimizer() {
          @Override
          public String id() {
            return "stalling";
          }

          @Override
          public Solution minimize(Problem problem, double tolerance) {
            return new Solution(
                problem.at(problem.start()).orElseThrow(), Solution.Status.STALLED, 1, 1);
          }
        };

    Estimate estimate = fit(quotes(STRIKES), stalling);

    assertThat(estimate.search().converged()).isFalse();
    assertThat(estimate.notes()).anyMatch(note -> note.contains("did not converge"));
  }
}
