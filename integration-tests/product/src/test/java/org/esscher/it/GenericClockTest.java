package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Gamma;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.OptionPrice;
import org.esscher.Outlook;
import org.esscher.PluginKind;
import org.esscher.Window;
import org.esscher.api.Carry;
import org.esscher.api.Clock;
import org.esscher.api.ClockSpec;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** CTS, given by its textbook Laplace exponent alone, against the built-in one. */
class GenericClockTest {
  private static final Esscher ESSCHER =
      Esscher.of(Models.ESSCHER.catalogue().with(PluginKind.SUBORDINATOR, "test", Bare::new));

  static final class Bare implements Subordinator {
    @Override
    public String id() {
      return "bare";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(
          Parameter.of("omega", 0.05, 0.9, 0.5),
          Parameter.of("lambda", 9e-4, 100, 0.6),
          Parameter.of("c", 1e-3, 100, 0.44));
    }

    @Override
    public Clock clock(double[] values) {
      double omega = values[0];
      double lambda = values[1];
      double factor = values[2] * Gamma.value(-omega);
      return Clock.of(
          lambda,
          u -> u.negate().plus(lambda).pow(omega).minus(Math.pow(lambda, omega)).times(factor));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.375, 1.2, 0.7812", "0.875, 0.05, 0.09", "0.1, 2, 1.7"})
  void pricesAndRisksMatch(double omega, double lambda, double c) {
    ClockSpec builtIn = Models.clock("cts", omega, lambda, c);
    double[] wanted = answers(builtIn);
    double[] got = answers(new ClockSpec("bare", builtIn.parameters()));
    for (int i = 0; i < wanted.length; i++) {
      assertThat(got[i]).isCloseTo(wanted[i], withinPercentage(1e-4));
    }
  }

  private static double[] answers(ClockSpec clock) {
    Model model = ESSCHER.toRiskNeutral(Models.threeAssets(clock, -0.05), Carry.of(0.03, 3));
    return Stream.concat(
            ESSCHER.price(model, "A", 100, 0.1, Vector.of(85, 100, 115)).stream()
                .map(OptionPrice::call),
            ESSCHER.risk(model, Models.WEIGHTS, new Outlook(0.01, 5)).risks().values().stream())
        .mapToDouble(each -> each)
        .toArray();
  }

  @Test
  void calibrationsReachTheSameOptimum() {
    Market market = Models.market("mnts", 10, 1500, 0.01).market();
    Snapshot returns = Window.LATEST.of(Market.of(market.prices()));
    Fit.Returns bare = fit(returns, "bare").returns();
    Fit.Returns builtIn = fit(returns, "cts").returns();
    assertThat(bare.logLikelihood()).isCloseTo(builtIn.logLikelihood(), within(0.005));
    assertThat(bare.parameters()).isEqualTo(builtIn.parameters());

    Snapshot both = Window.LATEST.of(market);
    assertThat(fit(both, "bare").smiles().orElseThrow().objective())
        .isCloseTo(fit(both, "cts").smiles().orElseThrow().objective(), withinPercentage(0.1));
  }

  private static Fit fit(Snapshot data, String model) {
    Fit fit = ESSCHER.calibrate(data, Calibration.of(model)).fit().orElseThrow();
    assertThat(fit.search().converged()).isTrue();
    return fit;
  }
}
