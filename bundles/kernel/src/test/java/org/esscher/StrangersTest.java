package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.esscher.Fixtures.ESSCHER;
import static org.esscher.Fixtures.NAMES;
import static org.esscher.Fixtures.NIG;
import static org.esscher.Fixtures.NORMAL;
import static org.esscher.Fixtures.close;
import static org.esscher.Fixtures.filter;
import static org.esscher.Fixtures.installed;
import static org.esscher.Fixtures.market;
import static org.esscher.Fixtures.model;
import static org.esscher.Fixtures.refused;
import static org.esscher.Fixtures.rule;
import static org.esscher.Fixtures.unsolved;
import static org.esscher.Fixtures.weekly;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.esscher.api.Clock;
import org.esscher.api.Filter;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.Remedy;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Configurable;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Option;
import org.esscher.spi.Parameter;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;
import org.esscher.spi.Subordinator;
import org.esscher.spi.WeightObjective;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Other people's plug-ins, good and bad, and their options. */
class StrangersTest {
  private static final Model MODEL = model(NORMAL, 0, 0);
  private static final Snapshot DATA = Window.LATEST.withSize(16).of(market());
  private static final Calibration GAUSS = Calibration.of("normal");
  private static final Mandate OWN = Mandate.DEFAULT.withRule("OWN");

  /** A gamma clock of mean 1, whose variance is an option. */
  private record Tuned(double variance) implements Subordinator, Configurable {
    @Override
    public String id() {
      return "tuned";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of();
    }

    @Override
    public Clock clock(double[] values) {
      return ESSCHER
          .catalogue()
          .get(Subordinator.class, "gamma")
          .clock(new double[] {1 / variance, 1 / variance});
    }

    @Override
    public List<Option> options() {
      return List.of(Option.number("variance", 0.1, 0.01, 1, ""));
    }

    @Override
    public Tuned with(Option.Values values) {
      return new Tuned(values.number("variance"));
    }
  }

  private static Portfolio wishing(Mandate mandate, double... weights) {
    return rule(AllocationRule.Basis.NAMES, task -> Vector.of(weights)).portfolio(MODEL, mandate);
  }

  @Test
  void aRulesWeightsAreKeptOrMovedToTheNearestAllowed() {
    assertThat(wishing(OWN, 0.7, 0.2, 0.1).weights()).isEqualTo(Vector.of(0.7, 0.2, 0.1));
    assertThat(wishing(OWN, 0.7, 0.2, 0.1).notes()).isEmpty();
    Portfolio capped = wishing(OWN.withMaxWeight(0.5), 0.7, 0.2, 0.1);
    close(capped.weights(), 1e-8, 0.5, 0.3, 0.2);
    assertThat(capped.notes())
        .containsExactly("The weights of own break a limit, so the nearest that do not are taken.");
    close(wishing(OWN, 0.9, 0.3, -0.2).weights(), 1e-8, 0.8, 0.2, 0);
    assertThat(wishing(OWN, 0.3333333, 0.3333333, 0.3333333).weights().sum())
        .isCloseTo(1, within(1e-15));
  }

  @Test
  void weightsThatAreNoPortfolioAreRefused() {
    unsolved(() -> wishing(OWN, 0.5, 0.5), "own gave 2 weights for 3 assets");
    unsolved(() -> wishing(OWN, 0.5, 0.5, 0.5), "add up to 1.5");
    unsolved(() -> wishing(OWN, 1, 0, Double.NaN), "add up to NaN");
  }

  @Test
  void aRulesBugIsNotMistakenForAnAnswer() {
    RuntimeException bug = new ArithmeticException();
    assertThatThrownBy(
            () ->
                rule(
                        AllocationRule.Basis.NAMES,
                        task ->
                            task.minimize(
                                weights -> {
                                  throw bug;
                                },
                                Vector.of(1, 0, 0)))
                    .portfolio(MODEL, OWN))
        .isSameAs(bug);
    assertThatThrownBy(
            () ->
                rule(AllocationRule.Basis.NAMES, Allocation::leastRisk)
                    .workflow(market())
                    .weights(Request.DEFAULT.withMandate(OWN), note -> {}, warning -> {}))
        .hasMessageContaining("own says that it needs only the assets' names");
    refused(
        () ->
            rule(
                    AllocationRule.Basis.NAMES,
                    task -> {
                      throw new NoClassDefFoundError("Gone");
                    })
                .portfolio(MODEL, OWN),
        "could not be loaded");
  }

  /** A search forgives a wrong Hessian, but a stranger's rule may not. */
  @ParameterizedTest
  @EnumSource(names = {"COVARIANCE", "RISK_MEASURE"})
  void aRuleIsHandedTheRiskWithItsDerivatives(AllocationRule.Basis basis) {
    Model skewed = model(NIG, 0.3, -0.15);
    Vector at = Vector.of(0.5, 0.3, 0.2);
    AtomicReference<Allocation> handed = new AtomicReference<>();
    Portfolio held =
        rule(
                basis,
                task -> {
                  handed.set(task);
                  return at;
                })
            .portfolio(skewed, OWN.withOutlook(new Outlook(0.05, 4)));
    WeightObjective risk = handed.get().risk();
    assertThat(risk.at(at).value())
        .isCloseTo(
            held.risk(basis == AllocationRule.Basis.COVARIANCE ? "std" : "avar"),
            withinPercentage(1e-4));
    assertThat(handed.get().covariance().get(0, 0))
        .isCloseTo(0.015 * 0.015 * (1 + 0.15 * 0.15 / 1.21), within(1e-15));
    WeightObjective.Slopes slopes = risk.at(at).slopes().get();
    WeightObjective.Value up = risk.at(Vector.of(0.5, 0.30001, 0.2));
    WeightObjective.Value down = risk.at(Vector.of(0.5, 0.29999, 0.2));
    assertThat(slopes.gradient().get(1))
        .isCloseTo((up.value() - down.value()) / 2e-5, within(1e-9));
    close(
        Vector.of(3, j -> slopes.hessian().at(1, j)),
        1e-7,
        Vector.of(
                3,
                j ->
                    (up.slopes().get().gradient().get(j) - down.slopes().get().gradient().get(j))
                        / 2e-5)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({"CONVERGED, break the budget", "STALLED, ended as STALLED"})
  void anOptimizerIsNotTrusted(Solution.Status status, String phrase) {
    Optimizer idle =
        new Optimizer() {
          @Override
          public String id() {
            return "idle";
          }

          @Override
          public Solution minimize(Problem problem, double tolerance) {
            return new Solution(Point.of(Vector.of(0.5, 0.3, 0.1), 0, Vector.of()), status, 1, 1);
          }
        };
    unsolved(
        () ->
            installed(PluginKind.OPTIMIZER, idle)
                .withOptimizer("idle")
                .portfolio(MODEL, Mandate.DEFAULT),
        phrase);
  }

  @Test
  void aFilterIsFittedAndItsRemarksReachThePortfolio() {
    Esscher doubling =
        filter(
            task -> {
              task.remarks().note("Doubled.");
              task.remarks().warn("bold", "A year has " + task.periodsPerYear() + " rows.");
              return Matrix.of(8, 3, (day, j) -> 2 * task.data().returns().get(day + 8, j));
            });
    Selection picked =
        doubling.select(weekly(), Request.DEFAULT.withCalibration(GAUSS.withFilter("OWN")));
    close(picked.model().diffusion().sigma(), 1e-14, 0.03, 0.04, 0.02);
    assertThat(picked.warnings()).startsWith(new Warning("bold", "A year has 52.0 rows."));
    assertThat(picked.notes()).contains("Doubled.");
    assertThat(picked.snapshot().orElseThrow().returns().rows()).isEqualTo(16);
    assertThat(picked.model().filterId()).isEqualTo("own");
    refused(picked.model()::filter, "'own' has no constant");
  }

  @ParameterizedTest
  @CsvSource({"16, 2, 0", "17, 3, 0", "16, 3, NaN", "16, 3, Infinity"})
  void aFiltersBadAnswerIsRefused(int rows, int columns, double value) {
    unsolved(
        () ->
            filter(task -> Matrix.of(rows, columns, (day, j) -> value))
                .calibrate(DATA, GAUSS.withFilter("own")),
        "The filter own did not give");
  }

  @Test
  void oldAccessorsServeOurPluginsAndThrowForOthers() {
    assertThat(OWN.withRule("Max-Ratio").rule()).isEqualTo(Mandate.Rule.MAX_RATIO);
    assertThat(GAUSS.withFilter("garch").filter()).isEqualTo(Filter.GARCH);
    refused(OWN::rule, "'own' has no constant");
    refused(GAUSS.withFilter("own")::filter, "'own' has no constant");
  }

  @Test
  void badOptionsAreRefusedAtOnce() {
    refused(() -> ESSCHER.withOption("ewma.decy", 0.9), "Known: ewma.decay.", Remedy.LIST_OPTIONS);
    refused(() -> ESSCHER.withOption("luck.decay", 0.9), "joint.stretch", Remedy.LIST_OPTIONS);
    refused(() -> ESSCHER.withOption("ewma.decay", 94), "from 0.5 to 0.9999");
    assertThat(
            ESSCHER
                .withOption("ewma.decay", 0.8)
                .withOption("EWMA.Decay", "9.0e-1")
                .withThreads(2)
                .options())
        .containsOnly(entry("ewma.decay", "0.9"));
  }

  @Test
  void aModelRecordsItsOptionsAndIsFilteredWithThem() {
    Snapshot uneven = Window.LATEST.of(market(1, NAMES, (day, j) -> day * Fixtures.walsh(day, j)));
    Esscher quick = ESSCHER.withOption("ewma.decay", 0.6);
    Model fitted = quick.calibrate(uneven, GAUSS.withFilter(Filter.EWMA));
    assertThat(fitted.provenance().options())
        .containsOnly(
            entry("ewma.decay", "0.6"),
            entry("moments.stretch", "1"),
            entry("moments.skew", "0"),
            entry("moments.verdict", "good"));
    assertThat(ESSCHER.filtered(uneven, fitted))
        .isEqualTo(quick.filtered(uneven, Filter.EWMA))
        .isNotEqualTo(ESSCHER.filtered(uneven, Filter.EWMA));
  }

  @Test
  void aClockKeepsTheOptionsThatItWasFittedWith() {
    Esscher plain = installed(PluginKind.SUBORDINATOR, new Tuned(0.1));
    Model fitted = plain.withOption("tuned.variance", 0.5).calibrate(DATA, Calibration.of("tuned"));
    assertThat(plain.historicalLaw(fitted).portfolio(Vector.of(1, 0, 0), 1).excessKurtosis())
        .isCloseTo(3 * 0.5, within(1e-9));
    refused(
        () -> plain.withOption("tuned.variance", 0.2).historicalLaw(fitted),
        "tuned.variance at 0.5, so it cannot be 0.2");
  }

  @Test
  void anInterruptEndsASearchForWeightsAtItsNextTrial() {
    AtomicInteger trials = new AtomicInteger();
    Esscher esscher =
        rule(
            AllocationRule.Basis.COVARIANCE,
            task ->
                task.minimize(
                    weights -> {
                      trials.incrementAndGet();
                      Thread.currentThread().interrupt();
                      return task.risk().at(weights);
                    },
                    Vector.of(1, 0, 0)));
    Throwable during = catchThrowable(() -> esscher.portfolio(MODEL, OWN));
    Throwable after = catchThrowable(() -> esscher.historicalLaw(MODEL));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(during).isInstanceOf(CancellationException.class);
    assertThat(after).isInstanceOf(CancellationException.class);
    assertThat(trials).hasValue(1);
  }
}
