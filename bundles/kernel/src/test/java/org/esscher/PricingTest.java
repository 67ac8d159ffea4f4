package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.esscher.Fixtures.ESSCHER;
import static org.esscher.Fixtures.FIRST;
import static org.esscher.Fixtures.MEANS;
import static org.esscher.Fixtures.NAMES;
import static org.esscher.Fixtures.NIG;
import static org.esscher.Fixtures.NORMAL;
import static org.esscher.Fixtures.SIGMA;
import static org.esscher.Fixtures.STANDARD;
import static org.esscher.Fixtures.close;
import static org.esscher.Fixtures.installed;
import static org.esscher.Fixtures.market;
import static org.esscher.Fixtures.model;
import static org.esscher.Fixtures.refused;
import static org.esscher.Fixtures.weekly;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.esscher.api.Carry;
import org.esscher.api.Filter;
import org.esscher.api.Margin;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Rates;
import org.esscher.api.Remedy;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Pricer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Transforms and prices against Girsanov and Black, and draws against their moments. */
class PricingTest {
  private static final Carry CARRY = new Carry(0.04, Vector.of(0.01, 0.03, 0));
  private static final Model NEUTRAL = ESSCHER.toRiskNeutral(model(NORMAL, 0, 0), CARRY);

  @ParameterizedTest
  @ValueSource(doubles = {70, 100, 130})
  void normalPricesAreBlacks(double strike) {
    double spread = 0.02 * Math.sqrt(126);
    double d = (Math.log(100 / strike) + 0.005) / spread + spread / 2;
    DoubleUnaryOperator black =
        sign ->
            sign
                * (100 * Math.exp(-0.015) * STANDARD.cumulativeProbability(sign * d)
                    - strike
                        * Math.exp(-0.02)
                        * STANDARD.cumulativeProbability(sign * (d - spread)));
    OptionPrice price = ESSCHER.price(NEUTRAL, "B", 100, 0.5, Vector.of(strike)).get(0);
    assertThat(price.call()).isCloseTo(black.applyAsDouble(1), within(1e-8));
    assertThat(price.put()).isCloseTo(black.applyAsDouble(-1), within(1e-8));
    assertThat(price.impliedVol().orElseThrow()).isCloseTo(0.02 * Math.sqrt(252), within(1e-8));
  }

  /**
   * At the money, with a vol of 20% for four years, the price moves by 0.782e-6 for 1e-6 of vol.
   */
  @ParameterizedTest
  @CsvSource({"7e-7, true", "9e-7, false"})
  void anUnsureVolIsWithheld(double error, boolean given) {
    Pricer rough =
        new Pricer() {
          @Override
          public String id() {
            return "rough";
          }

          @Override
          public List<OptionValue> price(Margin law, Vector logStrikes) {
            return List.of(new OptionValue(2 * STANDARD.cumulativeProbability(0.2) - 1, error));
          }
        };
    Esscher esscher = installed(PluginKind.PRICER, rough).withPricer("rough").withOptimizer("sqp");
    assertThat(esscher.solvers()).isEqualTo("pricer rough, optimizer sqp");
    assertThat(
            esscher
                .price(NEUTRAL, "C", 1, 4, Vector.of(Math.exp(0.16)))
                .get(0)
                .impliedVol()
                .isPresent())
        .isEqualTo(given);
  }

  @Test
  void theNormalTransformIsGirsanovs() {
    Vector drifts = Vector.of(3, j -> CARRY.growth(j) / 252 - Math.pow(SIGMA.get(j), 2) / 2);
    close(ESSCHER.riskNeutralLaw(NEUTRAL).mean(), 1e-12, drifts.toArray());
    close(
        NEUTRAL.h().orElseThrow(),
        1e-8,
        Vector.of(3, j -> (drifts.get(j) - MEANS.get(j)) / Math.pow(SIGMA.get(j), 2)).toArray());
  }

  @Test
  void theInverseTransformFindsTheLawAgain() {
    Model skewed = model(NIG, 0.3, -0.1);
    Model back = ESSCHER.toHistorical(ESSCHER.toRiskNeutral(skewed, CARRY), MEANS);
    close(back.historical().orElseThrow().theta(), 1e-10, -0.0015, -0.004, -0.003);
  }

  @Test
  void aMissingOrContradictoryMeasureIsRefused() {
    Model plain = model(NORMAL, 0, 0);
    refused(() -> ESSCHER.riskNeutralLaw(plain), "no riskNeutral measure", Remedy.ADD_RISK_NEUTRAL);
    Model options =
        new Model(
            NAMES,
            252,
            Optional.empty(),
            plain.diffusion(),
            Optional.empty(),
            NEUTRAL.riskNeutral(),
            Optional.empty(),
            Optional.empty(),
            Filter.NONE,
            false);
    refused(() -> ESSCHER.historicalLaw(options), "no historical measure", Remedy.ADD_HISTORICAL);
    Measure side = plain.historical().orElseThrow();
    refused(
        () ->
            ESSCHER.riskNeutralLaw(plain.linking(MEANS, side, new RiskNeutral(side, CARRY), MEANS)),
        "A grows at 0.12915 a year");
    refused(() -> ESSCHER.historicalLaw(model(NORMAL, -0.6, 0)), "not positive definite");
  }

  @Test
  void theCarryIsThatOfTheModelsDateAndItsFitStays() {
    Model fitted = ESSCHER.calibrate(Window.LATEST.of(market()), Calibration.of("normal"));
    Rates rates =
        new Rates(
            new TreeMap<>(Map.of(FIRST, 0.01, FIRST.plusDays(10), 0.02, FIRST.plusDays(20), 0.03)));
    List<String> notes = new ArrayList<>();
    Model paying =
        ESSCHER.toRiskNeutral(
            fitted, rates, Map.of("A", rates, "B", rates), Optional.empty(), notes::add);
    assertThat(paying.riskNeutral().orElseThrow().carry())
        .isEqualTo(new Carry(0.02, Vector.of(0.02, 0.02, 0)));
    assertThat(paying.fit()).isEqualTo(fitted.fit());
    assertThat(
            ESSCHER
                .toRiskNeutral(paying, rates, Map.of(), Optional.of(FIRST), notes::add)
                .riskNeutral()
                .orElseThrow()
                .carry())
        .isEqualTo(new Carry(0.01, Vector.of(0.02, 0.02, 0)));
    assertThat(notes)
        .containsExactly(
            "No dividend yield for C: taken as 0.",
            "The model's dividend yields are kept. Give others to replace them.");
    assertThat(
            ESSCHER
                .toRiskNeutral(NEUTRAL, rates, Map.of("C", rates), Optional.empty(), notes::add)
                .riskNeutral()
                .orElseThrow()
                .carry())
        .isEqualTo(new Carry(0.03, Vector.of(0, 0, 0.03)));
  }

  @Test
  void meansComeFromPricesWithTheModelsPeriod() {
    List<String> notes = new ArrayList<>();
    Model back =
        ESSCHER.toHistorical(
            NEUTRAL, market(1, NAMES, (day, j) -> 1e-4 * j).prices(), Window.LATEST, notes::add);
    close(ESSCHER.historicalLaw(back).mean(), 1e-12, 0, 1e-4, 2e-4);
    assertThat(notes).endsWith("The means are those of the 16 returns to 2024-01-17.");
    refused(
        () -> ESSCHER.toHistorical(NEUTRAL, weekly().prices(), Window.LATEST, notes::add),
        "but the prices about 52");
  }

  @Test
  void scenariosHaveTheModelsMoments() {
    int count = 20_000;
    double[] draws =
        new Scenarios(count, 1, 3, 1)
            .of(ESSCHER.historicalLaw(model(NIG, 0.5, -0.3)))
            .mapToDouble(step -> step.logReturns().get(0) + step.logReturns().get(1))
            .toArray();
    double variance = 3 * (9.25e-4 + 0.0165 * 0.0165 / 1.21);
    // Four standard errors; the kurtosis is below 5.
    assertThat(StatUtils.mean(draws)).isCloseTo(3e-3, within(4 * Math.sqrt(variance / count)));
    assertThat(StatUtils.variance(draws))
        .isCloseTo(variance, within(8 * variance / Math.sqrt(count)));
  }

  @Test
  void pathsAreSeededAndAddUpTheirSteps() {
    JointLaw law = ESSCHER.historicalLaw(NEUTRAL);
    List<Scenarios.Step> steps = new Scenarios(2, 2, 1, 5).of(law).toList();
    assertThat(steps)
        .extracting(step -> step.path() + "." + step.step())
        .containsExactly("1.1", "1.2", "2.1", "2.2");
    assertThat(steps.get(3).cumulative().get(1))
        .isEqualTo(steps.get(2).logReturns().get(1) + steps.get(3).logReturns().get(1));
    assertThat(steps)
        .isEqualTo(new Scenarios(2, 2, 1, 5).of(law).toList())
        .isNotEqualTo(new Scenarios(2, 2, 1, 6).of(law).toList());
    refused(() -> new Scenarios(0, 1, 1, 1), "at least one path");
  }

  @Test
  void aSimulatedMarketFollowsItsTruth() {
    Simulation.Result made =
        ESSCHER.simulate(new Simulation(6, 1600, 1, Optional.of("normal"), 0.01));
    Snapshot data = Window.LATEST.of(made.market());
    Vector sigma = made.truth().diffusion().sigma();
    assertThat(data.simulated()).isTrue();
    assertThat(data.assets()).startsWith("SIM01").endsWith("SIM06");
    assertThat(made.market().prices().dates())
        .hasSize(1601)
        .endsWith(LocalDate.of(2025, 12, 31))
        .allMatch(day -> day.getDayOfWeek().getValue() <= 5);
    assertThat(made.market().smiles().byDate().keySet())
        .hasSize(52)
        .allMatch(day -> day.getDayOfWeek() == DayOfWeek.WEDNESDAY);
    for (int j = 0; j < 6; j++) {
      assertThat(Math.sqrt(StatUtils.variance(data.returns().column(j).toArray())))
          .isCloseTo(sigma.get(j), withinPercentage(400 / Math.sqrt(3000)));
      double premium =
          ESSCHER.historicalLaw(made.truth()).mean().get(j)
              + Math.pow(sigma.get(j), 2) / 2
              - 0.03 / 252;
      assertThat(premium / sigma.get(j)).isBetween(0.03 * 0.45, 0.03 * 0.75);
    }
    double[] noise =
        made.market().smiles().byDate().values().stream()
            .flatMap(day -> day.get("SIM02").stream())
            .mapToDouble(quote -> Math.log(quote.impliedVol() / sigma.get(1) / Math.sqrt(252)))
            .toArray();
    assertThat(Math.sqrt(StatUtils.sumSq(noise) / noise.length))
        .isCloseTo(0.01, withinPercentage(400 / Math.sqrt(2.0 * noise.length)));
  }

  @Test
  void simulatedStocksLeanLeftAndSectorsMoveTogether() {
    Model truth = ESSCHER.simulate(new Simulation(7, 5, 1, Optional.of("mnig"), 0)).truth();
    for (int j = 0; j < 7; j++) {
      double sigma = truth.diffusion().sigma().get(j);
      assertThat(truth.historical().orElseThrow().theta().get(j) / sigma).isBetween(-0.22, -0.02);
      assertThat(ESSCHER.historicalLaw(truth).mean().get(j) / sigma).isBetween(0.0, 0.04);
    }
    // One factor makes r01 r23 equal r02 r13; the first and the sixth asset share a sector too.
    Matrix r = truth.diffusion().correlation();
    assertThat(r.get(0, 5) - r.get(0, 2) * r.get(5, 3) / r.get(2, 3))
        .isCloseTo(0.12, within(1e-12));
    refused(() -> new Simulation(5000, 100_000, 1, Optional.empty(), 0), "at most 50000000 prices");
  }
}
