package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.Fixtures.ESSCHER;
import static org.esscher.Fixtures.FIRST;
import static org.esscher.Fixtures.NAMES;
import static org.esscher.Fixtures.NIG;
import static org.esscher.Fixtures.NORMAL;
import static org.esscher.Fixtures.SIGMA;
import static org.esscher.Fixtures.STANDARD;
import static org.esscher.Fixtures.close;
import static org.esscher.Fixtures.filter;
import static org.esscher.Fixtures.market;
import static org.esscher.Fixtures.model;
import static org.esscher.Fixtures.refused;
import static org.esscher.Fixtures.unaudited;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.api.Clock;
import org.esscher.api.Filter;
import org.esscher.api.Fit;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Quote;
import org.esscher.api.Remedy;
import org.esscher.api.SmileHistory;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the kernel does around a calibrator. */
class FittingTest {
  private static final Window WINDOW = Window.LATEST.withSize(8);
  private static final Snapshot DATA = WINDOW.of(market());
  private static final Calibration GAUSS = Calibration.of("normal");

  /** Half of the returns are one sigma above the mean, and half are one below. */
  private static final double DISTANCE = STANDARD.cumulativeProbability(1) - 0.5;

  private static Snapshot quoted() {
    Map<String, List<Quote>> smiles =
        Map.of("A", List.of(new Quote(0.25, 0.95, 0.2), new Quote(0.5, 1.05, 0.3)));
    return WINDOW.of(
        market()
            .withRate(0.03)
            .withSmiles(new SmileHistory(new TreeMap<>(Map.of(FIRST.plusDays(16), smiles)))));
  }

  private static Fit fit(Esscher esscher, Snapshot data, Calibration settings) {
    return esscher.calibrate(data, settings).fit().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4})
  void theFitOfANormalLawHasClosedForms(double skew) {
    Fit fit = fit(ESSCHER.withOption("moments.skew", skew), DATA, GAUSS);
    close(fit.returns().ks(), 1e-7, DISTANCE, DISTANCE, DISTANCE);
    // SciPy's kstwo.sf(DISTANCE, 8).
    assertThat(fit.returns().ksPValue().get(1)).isCloseTo(0.24593542774660093, within(1e-6));
    assertThat(fit.returns().logLikelihood())
        .isCloseTo(
            -4 * Vector.of(3, j -> 1 + Math.log(2 * Math.PI * Math.pow(SIGMA.get(j), 2))).sum(),
            within(1e-8));
    assertThat(fit.plugins())
        .containsOnly(entry("calibrator", "moments"), entry("optimizer", "sqp"));
    assertThat(unaudited(fit.notes())).isEmpty();
  }

  /** Three means and six covariances; then three skews, and the shape. */
  @ParameterizedTest
  @CsvSource({"normal, 9", "mnig, 13", "mgh, 14", "mnts, 14"})
  void freeParametersAreCounted(String name, int count) {
    assertThat(fit(ESSCHER, DATA, Calibration.of(name)).returns().parameters()).isEqualTo(count);
  }

  @Test
  void aRangeWithEqualEndsFixesItsParameter() {
    Model fixed = ESSCHER.calibrate(DATA, Calibration.of("mnig").withRange("eta", 2, 2));
    assertThat(fixed.historical().orElseThrow().clock().parameters()).containsEntry("eta", 2.0);
    assertThat(fixed.fit().orElseThrow().returns().parameters()).isEqualTo(12);
    refused(() -> ESSCHER.calibrate(DATA, GAUSS.withRange("eta", 1, 2)), "eta has no range to set");
  }

  @Test
  void pricingErrorsAreRelativeErrorsOfVols() {
    Fit fit = fit(ESSCHER, quoted(), GAUSS.withKsWeight(2));
    double vol = 0.015 * Math.sqrt(252);
    double error = (vol / 0.2 - 1 + 1 - vol / 0.3) / 2;
    Fit.Smiles smiles = fit.smiles().orElseThrow();
    assertThat(smiles.arpe().get(0)).isCloseTo(error, within(1e-7));
    assertThat(smiles.arpe().get(1)).isNaN();
    assertThat(smiles.objective()).isCloseTo(error + 6 * DISTANCE, within(1e-6));
    assertThat(fit.plugins())
        .containsEntry("calibrator", "joint")
        .containsEntry("pricer", "quadrature");
    assertThat(fit.search()).isEqualTo(new Fit.Search(true, 3, 7));
  }

  /** Stretching by s costs {@code ln s + (1/s^2 - 1)/2} for each return: 0.22 and 0.32. */
  @ParameterizedTest
  @CsvSource({"1.75, false", "2, true"})
  void optionsThatPullAModelFromItsReturnsAreWarnedOf(double stretch, boolean warned) {
    assertThat(ESSCHER.withOption("joint.stretch", stretch).calibrate(quoted(), GAUSS).warnings())
        .extracting(Warning::code)
        .isEqualTo(warned ? List.of("options-strain") : List.of());
  }

  @Test
  void theFirstStageOfAJointFitIsHeard() {
    Model stalled = ESSCHER.withOption("moments.verdict", "stalled").calibrate(quoted(), GAUSS);
    assertThat(stalled.isUnconverged()).isTrue();
    assertThat(stalled.fit().orElseThrow().notes())
        .contains("In the fit that gives the correlations: moments stalled.");
    assertThat(
            ESSCHER.withOption("moments.verdict", "doubtful").calibrate(quoted(), GAUSS).warnings())
        .containsExactly(new Warning("doubt", "moments doubts."));
  }

  @Test
  void aNamedCalibratorMustSuitTheData() {
    refused(
        () -> ESSCHER.calibrate(DATA, GAUSS.withCalibrator("joint")),
        "needs option quotes",
        Remedy.GIVE_QUOTES);
    assertThat(fit(ESSCHER, quoted(), GAUSS.withCalibrator("moments")).notes())
        .contains("The moments calibrator does not use the option quotes.");
    assertThat(GAUSS.withCalibrator("joint").withDefaultCalibrator()).isEqualTo(GAUSS);
  }

  @Test
  void anEarlierModelIsAStartOnlyIfItIsOfTheSameKind() {
    List<String> runs = new ArrayList<>();
    Esscher heard = ESSCHER.withProgress(runs::add);
    assertThat(
            unaudited(
                heard.calibrate(DATA, GAUSS, model(NORMAL, 0, 0)).fit().orElseThrow().notes()))
        .isEmpty();
    assertThat(
            unaudited(heard.calibrate(DATA, GAUSS, model(NIG, 0, 0)).fit().orElseThrow().notes()))
        .singleElement()
        .asString()
        .contains("started afresh");
    heard.calibrate(WINDOW.withAssets(List.of("A")).of(market()), GAUSS, model(NORMAL, 0, 0));
    assertThat(runs).containsExactly("moments warm", "moments cold", "moments cold");
    runs.clear();
    heard.calibrate(quoted(), GAUSS, heard.calibrate(quoted(), GAUSS, model(NORMAL, 0, 0)));
    assertThat(runs).containsExactly("moments warm", "joint cold", "moments warm", "joint warm");
  }

  @Test
  void aReplicatedAssetIsNamedAndShrinkageKeepsItsMargin() {
    Matrix mix = Matrix.of(new double[][] {{1, 0, 0}, {1, 1, 0}, {3, 1, 0}, {1, 1, 1}});
    Snapshot data =
        WINDOW.of(
            market(
                1,
                List.of("A", "B", "MIX", "C"),
                (day, j) ->
                    mix.row(j).dot(Vector.of(3, k -> Fixtures.walsh(day, k)))
                        + (j == 2 ? 1e-3 : 0)));
    refused(
        () -> ESSCHER.calibrate(data, GAUSS),
        "The returns of MIX are a combination of those of A, B. Leave",
        Remedy.SHRINK);
    Model shrunk =
        ESSCHER.withOption("moments.skew", 0.1).calibrate(data, GAUSS.withShrinkage(0.2));
    close(
        shrunk.diffusion().covariance().row(2),
        1e-14,
        0.8 * 6.75e-4,
        0.8 * 10.75e-4,
        24.25e-4,
        0.8 * 10.75e-4);
    close(ESSCHER.historicalLaw(shrunk).mean(), 1e-14, 4e-4, 10e-4, 28e-4, 12e-4);
    assertThat(shrunk.historical().orElseThrow().theta().get(2))
        .isCloseTo(0.1 * (2 * 0.015 + 0.025), within(1e-14));
    assertThat(unaudited(shrunk.fit().orElseThrow().notes()))
        .hasSize(2)
        .last()
        .asString()
        .contains("shrunk by 20%");
  }

  @Test
  void aSteadyPriceAndABadShrinkageAreRefused() {
    refused(
        () ->
            ESSCHER.calibrate(
                WINDOW.of(market(1, NAMES, (day, j) -> j == 1 ? 1e-3 : Fixtures.walsh(day, j))),
                GAUSS),
        "B never vary");
    refused(() -> GAUSS.withShrinkage(1e-7), "from 1e-6 to 1");
    refused(() -> GAUSS.withShrinkage(5), "from 1e-6 to 1");
    assertThat(GAUSS.withShrinkage(1).withRange("eta", 1, 2).withFilter(Filter.EWMA).describe())
        .isEqualTo("KS weight 3, 252 periods a year, filter ewma, shrinkage 1, eta from 1 to 2");
  }

  @Test
  void aComparisonGivesEachFamilyItsOwnRangesAndNamesItsWarnings() {
    Comparison both =
        Comparison.of(
            ESSCHER.withOption("moments.verdict", "stalled"),
            DATA,
            GAUSS.withRange("eta", 2, 2),
            List.of("normal", "ig", "mnig"),
            List.of(),
            List.of());
    assertThat(both.runs())
        .extracting(Comparison.Run::name)
        .containsExactly("normal, quadrature, sqp", "mnig, quadrature, sqp");
    assertThat(both.runs())
        .noneMatch(Comparison.Run::converged)
        .extracting(run -> run.fit().orElseThrow().returns().parameters())
        .containsExactly(9, 12);
    assertThat(both.warnings(DATA))
        .hasSize(2)
        .last()
        .extracting(Warning::message)
        .asString()
        .startsWith("mnig, quadrature, sqp: ");
    assertThat(Comparison.of(ESSCHER, DATA, GAUSS, List.of("normal"), List.of(), List.of()).runs())
        .singleElement()
        .matches(Comparison.Run::converged);
    refused(
        () ->
            Comparison.of(
                ESSCHER,
                DATA,
                GAUSS.withRange("eta", 1, 2),
                List.of("normal"),
                List.of(),
                List.of()),
        "eta has no range");
  }

  @Test
  void aRunWithoutAModelDoesNotStopAComparison() {
    Comparison none =
        Comparison.of(
            filter(
                task -> {
                  throw new NoSolutionException("No luck.");
                }),
            DATA,
            GAUSS.withFilter("own"),
            List.of("normal", "mnig"),
            List.of(),
            List.of());
    assertThat(none.runs())
        .hasSize(2)
        .allMatch(run -> run.failure().equals(Optional.of("No luck.")));
  }

  @Test
  void aFamilysOwnScaleIsNoFreeParameter() {
    Subordinator gamma = ESSCHER.catalogue().get(Subordinator.class, "gamma");
    Subordinator bare =
        new Subordinator() {
          @Override
          public String id() {
            return "bare";
          }

          @Override
          public List<Parameter> parameters() {
            return List.of(Parameter.of("scale", 0.5, 9, 2), Parameter.of("size", 0.5, 9, 2));
          }

          @Override
          public Clock clock(double[] values) {
            return gamma.clock(new double[] {values[1] / values[0], 1 / values[0]});
          }
        };
    assertThat(
            fit(Fixtures.installed(PluginKind.SUBORDINATOR, bare), DATA, Calibration.of("bare"))
                .returns()
                .parameters())
        .isEqualTo(13);
  }
}
