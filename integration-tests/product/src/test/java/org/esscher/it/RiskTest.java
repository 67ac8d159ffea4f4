package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.Scenarios;
import org.esscher.Window;
import org.esscher.api.Carry;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Filter;
import org.esscher.api.Margin;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.io.ModelFile;
import org.esscher.law.JointLaw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Entropic VaR, scenarios, volatility filters and shrinkage. */
class RiskTest {
  private static final Esscher ESSCHER = Models.ESSCHER;

  @TempDir private Path folder;

  private static Portfolio risk(ClockSpec clock, double skew) {
    return ESSCHER.risk(Models.threeAssets(clock, skew), Models.WEIGHTS, Outlook.DEFAULT);
  }

  @Test
  void theNormalEvarHasAClosedForm() {
    Portfolio normal = risk(Models.clock("constant"), 0);
    assertThat(normal.risk("evar"))
        .isCloseTo(Math.sqrt(-2 * Math.log(0.05)) * normal.risk("std") - 3e-4, within(1e-14));
  }

  /**
   * For the symmetric NIG law the bound is {@code (level - gamma sqrt(eta^2 - sigma^2 z^2)) / z},
   * whose minimum is elementary.
   */
  @Test
  void theInverseGaussianEvarHasAClosedForm() {
    Portfolio nig = risk(Models.clock("ig", 1.1, 1.1), 0);
    double level = 1.21 - Math.log(0.05);
    assertThat(nig.risk("evar"))
        .isCloseTo(
            nig.law().margin().sigma() * Math.sqrt(level * level - 1.21 * 1.21) / 1.1 - 3e-4,
            within(1e-13));
  }

  @Test
  void anOptimumOnTheStripsEdgeIsFound() {
    Portfolio heavy = risk(Models.clock("gig", -3, 4, 0.02), 0);
    Margin margin = heavy.law().margin();
    double edge = Math.sqrt(0.02) / margin.sigma();
    assertThat(heavy.risk("evar"))
        .isCloseTo((margin.clock().exponent(0.01) - Math.log(0.05)) / edge - 3e-4, within(1e-13));
  }

  @Test
  void withoutExponentialMomentsEvarIsInfiniteAndSaysSo() {
    Path model = folder.resolve("student.json");
    ModelFile.write(Models.threeAssets(Models.clock("gig", -2.5, 3, 0), 0), model);
    Run run = Run.of("risk --json --weights equal", model);
    assertThat(run.json().get("evar").isNull()).isTrue();
    assertThat(run.json().get("avar").doubleValue()).isPositive();
    assertThat(run.err()).contains("evar is infinite");
    Run.of("portfolio --measure evar", model).refused(3, "evar is not finite");
  }

  @ParameterizedTest
  @CsvSource({"mgh, 1", "mgh, 10", "mnts, 2.5", "mvg, 0.2", "normal, 5"})
  void scenariosFollowTheModelUnderBothMeasures(String name, double periods) {
    Model model = Models.market(name, 3, 10, 0).truth();
    int count = 200_000;
    JointLaw law = ESSCHER.historicalLaw(model);
    double quantile = law.portfolio(Models.WEIGHTS, 2 * periods).quantile(0.05);
    long below =
        new Scenarios(count, 2, periods, 1)
            .of(law)
            .filter(step -> step.step() == 2 && step.cumulative().dot(Models.WEIGHTS) < quantile)
            .count();
    assertThat((double) below / count).isCloseTo(0.05, within(4 * Math.sqrt(0.05 * 0.95 / count)));

    double[] growth =
        new Scenarios(count, 1, periods, 1)
            .of(ESSCHER.riskNeutralLaw(model))
            .mapToDouble(step -> Math.exp(step.logReturns().get(0)))
            .toArray();
    assertThat(StatUtils.mean(growth))
        .isCloseTo(
            Math.exp(0.03 * periods / 252),
            within(4 * Math.sqrt(StatUtils.variance(growth) / count)));
  }

  @Test
  void scenariosAreSeededCsv() {
    Path model = folder.resolve("model.json");
    ModelFile.write(Models.market("mnig", 2, 10, 0).truth(), model);
    String text = Run.of("simulate", model, "--paths 3 --steps 2 --seed 4").succeeded().out();
    assertThat(text)
        .startsWith("path,step,SIM01,SIM02\n1,1,")
        .hasLineCount(7)
        .isNotEqualTo(Run.of("simulate", model, "--paths 3 --steps 2").out());
    Run.of("simulate", model, "--paths 3 --steps 2 --seed 4 --out", folder.resolve("paths.csv"))
        .succeeded();
    assertThat(folder.resolve("paths.csv")).hasContent(text);
  }

  /**
   * The returns follow a GARCH process that ends in a storm, so tomorrow's true volatility is
   * known.
   */
  @ParameterizedTest
  @CsvSource({"GARCH, 8", "EWMA, 25"})
  void aFilterFindsTomorrowsVolatilityAndIsSaved(Filter filter, double percent) {
    Random random = new Random(2);
    double[][] returns = new double[4000][1];
    double variance = 1e-4;
    for (int day = 0; day < returns.length; day++) {
      returns[day][0] =
          Math.sqrt(variance) * (day < 3990 ? random.nextGaussian() : day % 2 == 0 ? 2 : -2);
      variance = 2e-6 + 0.07 * returns[day][0] * returns[day][0] + 0.91 * variance;
    }
    Snapshot data =
        new Snapshot(
            LocalDate.EPOCH,
            List.of("A"),
            Matrix.of(returns),
            List.of(List.of()),
            Optional.empty(),
            true,
            List.of());
    Model model = ESSCHER.calibrate(data, Calibration.of("normal").withFilter(filter));
    assertThat(Math.sqrt(variance)).isGreaterThan(0.018);
    assertThat(model.diffusion().sigma().get(0))
        .isCloseTo(Math.sqrt(variance), withinPercentage(percent));
    ModelFile.write(ESSCHER.toRiskNeutral(model, Carry.of(0, 1)), folder.resolve("model.json"));
    assertThat(ModelFile.read(folder.resolve("model.json")).filter()).isEqualTo(filter);
  }

  @Test
  void collinearAssetsAreNamedAndShrinkageKeepsTheirMargins() {
    Snapshot pair =
        Window.LATEST.of(Market.of(Models.market("mnig", 2, 1500, 0).market().prices()));
    Matrix returns =
        Matrix.of(
            1500,
            3,
            (day, j) -> j < 2 ? pair.returns().get(day, j) : 2 * pair.returns().get(day, 0));
    Snapshot data =
        new Snapshot(
            pair.date(),
            List.of("A", "B", "TWICE"),
            returns,
            Collections.nCopies(3, List.of()),
            Optional.empty(),
            true,
            List.of());
    assertThatThrownBy(() -> ESSCHER.calibrate(data, Calibration.DEFAULT))
        .hasMessageContainingAll(
            "TWICE are a combination of those of A.", "shrink the correlations");

    Diffusion plain = ESSCHER.calibrate(pair, Calibration.DEFAULT).diffusion();
    Diffusion shrunk = ESSCHER.calibrate(data, Calibration.DEFAULT.withShrinkage(0.1)).diffusion();
    assertThat(shrunk.sigma().toArray())
        .containsExactly(
            new double[] {plain.sigma().get(0), plain.sigma().get(1), 2 * plain.sigma().get(0)},
            within(1e-12));
    assertThat(shrunk.correlation().row(0).toArray())
        .containsExactly(new double[] {1, 0.9 * plain.correlation().get(0, 1), 0.9}, within(1e-12));
  }
}
