package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Gamma;
import org.esscher.Calibration;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.Law;
import org.esscher.Outlook;
import org.esscher.PluginKind;
import org.esscher.Portfolio;
import org.esscher.Scenarios;
import org.esscher.Window;
import org.esscher.api.Clock;
import org.esscher.api.ClockSpec;
import org.esscher.api.Complex;
import org.esscher.api.Diffusion;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Margin;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.io.market.MarketFiles;
import org.esscher.law.Clocks;
import org.esscher.law.InvertedLaw;
import org.esscher.law.JointLaw;
import org.esscher.numerics.BesselK;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Parameter;
import org.esscher.spi.Pricer;
import org.esscher.spi.Subordinator;
import org.esscher.spi.Workers;
import org.esscher.testkit.Conformance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clocks with atoms, several modes or an edge of 0, known by their exponents alone. */
@Tag("slow")
class AnyClockTest {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** A family whose clock of mean 1 follows from two numbers. */
  private record Family(String id, Parameter first, BiFunction<Double, Double, Clock> clocks)
      implements Subordinator {
    @Override
    public List<Parameter> parameters() {
      return List.of(first, Parameter.of("intensity", 0.02, 5, 0.2));
    }

    @Override
    public Clock clock(double[] values) {
      return clocks.apply(values[0], values[1]);
    }
  }

  private static final List<Family> FAMILIES =
      List.of(
          new Family("poisson", Parameter.of("floor", 0.1, 0.9, 0.5), AnyClockTest::poisson),
          new Family("standstill", Parameter.of("floor", 0, 0, 0), AnyClockTest::exponentialJumps),
          new Family(
              "exponential-jumps",
              Parameter.of("floor", 0.1, 0.9, 0.5),
              AnyClockTest::exponentialJumps),
          new Family(
              "gamma-poisson",
              Parameter.of("shape", 2, 20, 3),
              (shape, intensity) ->
                  Clock.of(
                      2 * shape,
                      u ->
                          u.times(0.5 / intensity)
                              .expm1()
                              .times(intensity)
                              .minus(u.over(-2 * shape).log1p().times(shape)))));

  private static final Esscher ESSCHER =
      Esscher.of(
          FAMILIES.stream()
              .reduce(
                  Models.ESSCHER.catalogue(),
                  (known, family) -> known.with(PluginKind.SUBORDINATOR, "test", () -> family),
                  (one, other) -> one));

  private static Clock poisson(double floor, double intensity) {
    return Clock.of(
        Double.POSITIVE_INFINITY,
        u -> u.times(floor).plus(u.times((1 - floor) / intensity).expm1().times(intensity)));
  }

  private static Clock exponentialJumps(double floor, double intensity) {
    double rate = intensity / (1 - floor);
    return Clock.of(rate, u -> u.times(floor).plus(u.times(intensity).over(u.negate().plus(rate))));
  }

  private static Clock inverseGamma(double shape) {
    BesselK bessel = new BesselK(shape);
    return Clock.of(
        0, u -> u.abs() == 0 ? u : bessel.logUnscaled(u.times(-4 * (shape - 1)).sqrt()));
  }

  private static Model model(String id, double first, double intensity, double theta) {
    Family family = (Family) ESSCHER.catalogue().get(Subordinator.class, id);
    return Model.historical(
        List.of("A"),
        252,
        Vector.of(0.0),
        new Diffusion(Vector.of(0.01), Matrix.of(new double[] {1})),
        new Measure(
            new ClockSpec(id, Map.of(family.first().name(), first, "intensity", intensity)),
            Vector.of(theta)));
  }

  /** Returns the mean of a function of the time, as a sum over the number of jumps. */
  private static double overJumps(
      double floor, double intensity, double periods, DoubleUnaryOperator function) {
    PoissonDistribution jumps = new PoissonDistribution(intensity * periods);
    return Vector.of(
            400,
            k ->
                jumps.probability(k)
                    * function.applyAsDouble(floor * periods + k * (1 - floor) / intensity))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.02, 0.05, 0.08, 5})
  void jumpsOfOneSizeHaveTheirCumulants(double intensity) {
    for (int order = 2; order <= 4; order++) {
      assertThat(Clocks.cumulant(poisson(0.5, intensity), order))
          .isCloseTo(intensity * Math.pow(0.5 / intensity, order), withinPercentage(1e-5));
    }
  }

  @Test
  void aFormulaThatCancelsAtItsEdgeKeepsItsMean() {
    // A floor of 0.4, and 0.9 jumps a period whose size is inverse gamma of shape 5/2 and mean 2/3.
    Clock clock =
        Clock.of(
            0,
            u -> {
              Complex w = u.negate().sqrt().times(2);
              return u.times(0.4)
                  .plus(
                      w.plus(1)
                          .plus(w.times(w).over(3))
                          .times(w.negate().exp())
                          .minus(1)
                          .times(0.9));
            });
    assertThat(Clocks.mean(clock)).isCloseTo(1, within(1e-7));
    assertThat(Clocks.cumulant(clock, 2)).isCloseTo(0.9 * 4 / 3, within(1e-4));
  }

  @Test
  void anEdgeOfZeroHasTheMomentsThatExist() {
    // From the inverse gamma law's moments.
    ReturnLaw student = new InvertedLaw(new Margin(inverseGamma(5), 0, -0.001, 0.01, 1));
    assertThat(student.variance()).isCloseTo(1e-4 + 1e-6 / 3, within(1e-12));
    assertThat(student.skewness()).isCloseTo(-0.10017, within(1e-5));
    assertThat(student.excessKurtosis()).isCloseTo(1.0336, within(1e-4));
    assertThat(Clocks.cumulant(inverseGamma(2.5), 2)).isCloseTo(2, within(1e-6));
    assertThat(Clocks.cumulant(inverseGamma(2.5), 3)).isInfinite();
    for (double shape : new double[] {1.5, 2, 3, 3.9, 4}) {
      assertThat(
              Double.isFinite(
                  new InvertedLaw(new Margin(inverseGamma(shape), 0, -0.001, 0.01, 1))
                      .excessKurtosis()))
          .as("shape %s", shape)
          .isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.02", "1, 1", "5, 0.2", "50, 0.2", "50, 5"})
  void theJointDensityIsTheSumOverTheJumpsFarIntoTheTail(int assets, double intensity) {
    Vector zero = Vector.of(new double[assets]);
    double[] sizes = {0.3, 1, 3, 12};
    Vector logs =
        new JointLaw(
                poisson(0.5, intensity),
                zero,
                zero,
                Matrix.of(assets, assets, (i, j) -> i == j ? 1 : 0))
            .logDensities(Matrix.of(sizes.length, assets, (day, j) -> sizes[day]), Workers.SERIAL);
    for (int day = 0; day < sizes.length; day++) {
      double square = sizes[day] * sizes[day];
      assertThat(logs.get(day))
          .isCloseTo(
              Math.log(
                  overJumps(
                      0.5,
                      intensity,
                      1,
                      time ->
                          Math.exp(
                              -assets / 2.0 * (Math.log(2 * Math.PI * time) + square / time)))),
              withinPercentage(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "quadrature, 0.5, 0.2, 21",
    "quadrature, 0.1, 0.02, 2",
    "quadrature, 0, 0.2, 5",
    "fft, 0.5, 0.2, 21"
  })
  void pricesAreMertonsSumOfBlacks(String pricer, double floor, double intensity, double periods) {
    Margin law = Margin.martingale(poisson(floor, intensity), -0.002, 0.012, periods);
    Vector logStrikes = Vector.of(0.001, 0.05, 0.2);
    List<OptionValue> calls = ESSCHER.catalogue().get(Pricer.class, pricer).price(law, logStrikes);
    for (int k = 0; k < logStrikes.size(); k++) {
      double strike = logStrikes.get(k);
      assertThat(calls.get(k).price())
          .isCloseTo(
              overJumps(
                  floor,
                  intensity,
                  periods,
                  time -> {
                    double mean = law.mu() * periods - 0.002 * time;
                    double spread = 0.012 * Math.sqrt(time);
                    return Math.exp(mean + spread * spread / 2)
                            * NORMAL.cumulativeProbability((mean - strike) / spread + spread)
                        - Math.exp(strike) * NORMAL.cumulativeProbability((mean - strike) / spread);
                  }),
              within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "poisson, 0.5, 1, -0.002",
    "poisson, 0.5, 10, -1",
    "exponential-jumps, 0.5, 0.1, -0.002",
    "exponential-jumps, 0.5, 1, -1",
    "gamma-poisson, 3, 1, -0.002",
    "standstill, 0, 1, -0.002"
  })
  void drawsHaveTheModelsCharacteristicFunction(
      String id, double first, double horizon, double theta) {
    Model model = model(id, first, 0.2, theta);
    double[] draws =
        ESSCHER
            .scenarios(
                model,
                new Scenarios(100_000, 1, horizon, 1),
                Law.HISTORICAL,
                note -> {},
                warning -> {})
            .mapToDouble(step -> step.logReturns().get(0))
            .toArray();
    for (double size : new double[] {0.3, 1, 5}) {
      double frequency = size / Math.hypot(0.01, theta) / Math.sqrt(horizon);
      assertThat(Arrays.stream(draws).map(y -> Math.cos(frequency * y)).sum() / draws.length)
          .isCloseTo(
              ESSCHER
                  .historicalLaw(model)
                  .characteristicFunction(Vector.of(frequency), horizon)
                  .re(),
              within(4 / Math.sqrt(draws.length)));
    }
  }

  @Test
  void aClockThatCanStandStillIsOnlyNotCalibrated() {
    Model model = model("standstill", 0, 0.2, 0);
    assertThat(
            ESSCHER
                    .scenarios(
                        model,
                        new Scenarios(100_000, 1, 1, 1),
                        Law.HISTORICAL,
                        note -> {},
                        warning -> {})
                    .filter(step -> Math.abs(step.logReturns().get(0)) < 1e-50)
                    .count()
                / 1e5)
        .isCloseTo(Math.exp(-0.2), within(0.005));
    // A tail of 0.3 reaches into the atom, so its AVaR is all the losses: half the mean size.
    Portfolio wide = ESSCHER.risk(model, Vector.of(1.0), new Outlook(0.3, 1));
    double meanRoot =
        Vector.of(
                30,
                k ->
                    k == 0
                        ? 0
                        : new PoissonDistribution(0.2).probability(k)
                            * Math.sqrt(5)
                            * Math.exp(Gamma.logGamma(k + 0.5) - Gamma.logGamma(k)))
            .sum();
    assertThat(wide.risk("avar"))
        .isCloseTo(0.01 * meanRoot / Math.sqrt(2 * Math.PI) / 0.3, within(1e-8));
    assertThatThrownBy(
            () ->
                ESSCHER.calibrate(
                    Window.LATEST.of(Market.of(Models.market("mnig", 2, 100, 0).market().prices())),
                    Calibration.of("standstill")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no likelihood");
  }

  /** The log-likelihoods are those that SciPy reaches on the Poisson mixtures. */
  @ParameterizedTest
  @CsvSource({"gamma-poisson, 4270.8", "exponential-jumps, 4272.1", "poisson, 4271.9"})
  void calibrationsReachTheMaximum(String id, double maximum) {
    Market market =
        Market.of(new MarketFiles(note -> {}).prices(Project.shared("data/us-tech5/prices.csv")));
    Model model =
        ESSCHER.calibrate(Window.LATEST.withAssets(List.of("IBM")).of(market), Calibration.of(id));
    assertThat(model.warnings()).isEmpty();
    assertThat(model.fit().orElseThrow().returns().logLikelihood())
        .isCloseTo(maximum, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson", "standstill", "exponential-jumps", "gamma-poisson"})
  void theyConform(String id) {
    Conformance.verify(ESSCHER.catalogue().get(Subordinator.class, id));
  }

  @Test
  void aClockMayDrawItsOwnTimes() {
    Function<Double, Family> drawing =
        speed ->
            new Family(
                "own",
                Parameter.of("floor", 1, 1, 1),
                (floor, intensity) ->
                    new Clock() {
                      @Override
                      public Complex exponent(Complex u) {
                        return u;
                      }

                      @Override
                      public double edge() {
                        return Double.POSITIVE_INFINITY;
                      }

                      @Override
                      public Optional<ToDoubleFunction<RandomGenerator>> sampler(double periods) {
                        return Optional.of(random -> speed * periods);
                      }
                    });
    JointLaw law =
        new JointLaw(
            Clocks.adjusted(drawing.apply(3.0).clock(new double[2]), 0, 2),
            Vector.of(0.0),
            Vector.of(1.0),
            Matrix.of(new double[] {1e-20}));
    assertThat(new Scenarios(1, 1, 5, 1).of(law).findFirst().orElseThrow().logReturns().get(0))
        .isCloseTo(30, within(1e-8));
    Function<Double, List<String>> faults =
        speed ->
            Conformance.check(drawing.apply(speed), Catalogue.EMPTY).stream()
                .filter(each -> each.fault().isPresent())
                .map(Conformance.Finding::check)
                .toList();
    assertThat(faults.apply(1.0)).isEmpty();
    assertThat(faults.apply(1.1)).containsExactly("sampler");
  }
}
