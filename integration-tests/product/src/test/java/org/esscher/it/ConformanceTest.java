package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.esscher.Catalogue;
import org.esscher.api.Clock;
import org.esscher.api.ClockSpec;
import org.esscher.api.Complex;
import org.esscher.api.Fit;
import org.esscher.api.Interval;
import org.esscher.api.Margin;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Estimate;
import org.esscher.spi.Optimizer;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Plugin;
import org.esscher.spi.Point;
import org.esscher.spi.Pricer;
import org.esscher.spi.Problem;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.Solution;
import org.esscher.spi.Subordinator;
import org.esscher.testkit.Conformance;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Our plug-ins pass the kit, and each of its checks catches a plug-in with that fault. */
class ConformanceTest {
  private static final Catalogue INSTALLED = Models.ESSCHER.catalogue();

  @TestFactory
  Stream<DynamicTest> ourPluginsPass() {
    return INSTALLED.entries().stream()
        .map(entry -> dynamicTest(entry.plugin().id(), () -> Conformance.verify(entry.plugin())));
  }

  @Test
  void verifyThrowsWithTheFaultInWords() {
    assertThatThrownBy(() -> Conformance.verify(clocks().get("exponent-at-zero")))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("l(0) is 0.1, not 0");
  }

  @TestFactory
  Stream<DynamicTest> eachCheckCatchesItsFault() {
    return Map.of(
            "cts",
            clocks(),
            "fft",
            pricers(),
            "double",
            calibrators(),
            "avar",
            measures(),
            "sqp",
            optimizers())
        .entrySet()
        .stream()
        .flatMap(
            kind -> {
              Plugin sound =
                  INSTALLED.entries().stream()
                      .map(Catalogue.Entry::plugin)
                      .filter(plugin -> plugin.id().equals(kind.getKey()))
                      .findFirst()
                      .orElseThrow();
              return Conformance.check(sound, INSTALLED).stream()
                  .map(Conformance.Finding::check)
                  .map(
                      check ->
                          dynamicTest(
                              kind.getKey() + " " + check,
                              () ->
                                  expectFault(
                                      check.equals("admission")
                                          ? with(sound, "id", call -> "Bad Id")
                                          : kind.getValue().get(check),
                                      check)));
            });
  }

  private static void expectFault(Plugin faulty, String check) {
    assertThat(faulty).as("a faulty plug-in for %s", check).isNotNull();
    Conformance.Finding finding =
        Conformance.check(faulty, INSTALLED).stream()
            .filter(each -> each.check().equals(check))
            .findFirst()
            .orElseThrow();
    assertThat(finding.fault())
        .as(check)
        .hasValueSatisfying(fault -> assertThat(fault).doesNotStartWith("It threw"));
  }

  private static Map<String, Plugin> clocks() {
    Subordinator gamma = INSTALLED.get(Subordinator.class, "gamma");
    Subordinator bare = with(gamma, "tilt", call -> Optional.empty());
    UnaryOperator<Complex> sound = u -> u.over(-2).log1p().times(-2);
    Function<Clock, Plugin> family = clock -> with(bare, "clock", call -> clock);
    double[] shared = new double[1];
    return Map.of(
        "exponent-at-zero", family.apply(Clock.of(2, u -> sound.apply(u).plus(0.1))),
        "sign", family.apply(Clock.of(2, u -> sound.apply(u.negate()).negate())),
        "edge", family.apply(Clock.of(4, sound)),
        "branch", family.apply(Clock.of(2, u -> u.over(-2).plus(1).pow(6).log().over(-3))),
        "density", family.apply(Clock.of(2, u -> sound.apply(u).plus(u.times(u).times(0.01)))),
        "overrides",
            family.apply(
                replaced(
                    Clock.class, Clock.of(2, sound), "cumulant", call -> OptionalDouble.of(3))),
        "sampler",
            family.apply(
                replaced(
                    Clock.class,
                    Clock.of(2, sound),
                    "sampler",
                    call ->
                        Optional.<ToDoubleFunction<RandomGenerator>>of(
                            random -> (double) call[0]))),
        "tilt", with(gamma, "tilt", call -> Optional.of(call[0])),
        "shape", with(gamma, "toShape", call -> new double[] {1}),
        "shared-state",
            with(
                bare,
                "clock",
                call -> {
                  shared[0] = ((double[]) call[0])[0];
                  return Clock.of(shared[0], u -> u.over(-shared[0]).log1p().times(-shared[0]));
                }));
  }

  private static Map<String, Plugin> pricers() {
    Pricer sound = INSTALLED.get(Pricer.class, "quadrature");
    Function<DoubleUnaryOperator, Plugin> distorted =
        change ->
            with(
                sound,
                "price",
                call ->
                    sound.price((Margin) call[0], (Vector) call[1]).stream()
                        .map(value -> new OptionValue(change.applyAsDouble(value.price()), 0))
                        .toList());
    Clock calendar = Clock.of(Double.POSITIVE_INFINITY, u -> u);
    AtomicInteger calls = new AtomicInteger();
    return Map.of(
        "black-scholes", distorted.apply(price -> 0.99 * price),
        "heavy-tails",
            with(
                sound,
                "price",
                call ->
                    sound.price(
                        Margin.martingale(
                            calendar, 0, ((Margin) call[0]).sigma(), ((Margin) call[0]).periods()),
                        (Vector) call[1])),
        "bounds", distorted.apply(price -> price - 1e-9),
        "overrides", with(sound, "on", call -> sound.on(calendar, List.of(calendar))),
        "shared-state", distorted.apply(price -> price + 1e-15 * calls.incrementAndGet()));
  }

  private static Map<String, Plugin> calibrators() {
    Calibrator sound = INSTALLED.get(Calibrator.class, "double");
    Function<UnaryOperator<Model>, Plugin> distorted =
        change ->
            with(
                sound,
                "calibrate",
                call -> {
                  Estimate found = sound.calibrate((CalibrationTask) call[0]);
                  return new Estimate(change.apply(found.model()), found.search(), List.of());
                });
    DoubleFunction<UnaryOperator<Model>> historical =
        scale ->
            model -> {
              Measure side = model.historical().orElseThrow();
              ClockSpec clock =
                  new ClockSpec(side.clock().id(), side.clock().parameters(), 0, scale);
              return model.linking(
                  model.mu().orElseThrow(),
                  new Measure(clock, side.theta()),
                  model.riskNeutral().orElseThrow(),
                  model.h().orElseThrow());
            };
    AtomicInteger calls = new AtomicInteger();
    return Map.of(
        "recovery",
            with(
                sound,
                "calibrate",
                call ->
                    new Estimate(
                        sound.calibrate((CalibrationTask) call[0]).model(),
                        new Fit.Search(false, 1, 1),
                        List.of())),
        "unit-mean", distorted.apply(historical.apply(1.1)),
        "esscher-link", distorted.apply(historical.apply(1.1)),
        "shared-state",
            distorted.apply(
                model -> historical.apply(1 + 1e-12 * calls.incrementAndGet()).apply(model)));
  }

  private static Map<String, Plugin> measures() {
    RiskMeasure sound = INSTALLED.get(RiskMeasure.class, "avar");
    Function<ToDoubleFunction<ReturnLaw>, Plugin> measure =
        risk -> with(sound, "of", call -> risk.applyAsDouble((ReturnLaw) call[0]));
    AtomicInteger calls = new AtomicInteger();
    return Map.of(
        "sign", measure.apply(law -> law.quantile(0.05)),
        "homogeneity", measure.apply(ReturnLaw::variance),
        "drift", measure.apply(law -> law.shortfall(0)),
        "convexity", measure.apply(law -> law.margin().sigma() - Math.abs(law.margin().theta())),
        "shared-state",
            measure.apply(law -> sound.of(law, 0.05) + 1e-15 * calls.incrementAndGet()));
  }

  private static Map<String, Plugin> optimizers() {
    Optimizer sound = INSTALLED.get(Optimizer.class, "sqp");
    Function<Function<Problem, Solution>, Plugin> optimizer =
        search -> with(sound, "minimize", call -> search.apply((Problem) call[0]));
    Function<Problem, Solution> idle =
        problem ->
            new Solution(
                problem.at(problem.start()).orElseThrow(), Solution.Status.CONVERGED, 0, 1);
    AtomicInteger calls = new AtomicInteger();
    return Map.of(
        "minimum", optimizer.apply(idle),
        "bounds",
            optimizer.apply(
                problem ->
                    sound.minimize(
                        replaced(
                            Problem.class,
                            problem,
                            "bounds",
                            call -> List.of(Interval.ALL, Interval.ALL)),
                        1e-10)),
        "constraints",
            optimizer.apply(
                problem ->
                    sound.minimize(
                        replaced(
                            Problem.class,
                            problem,
                            "at",
                            call ->
                                problem
                                    .at((Vector) call[0])
                                    .map(point -> Point.of(point.x(), point.value(), Vector.of()))),
                        1e-10)),
        "undefined-points",
            optimizer.apply(
                problem ->
                    problem.at(Vector.of(1, 1)).isEmpty()
                        ? idle.apply(problem)
                        : sound.minimize(problem, 1e-10)),
        "honest-status",
            optimizer.apply(
                problem ->
                    new Solution(
                        sound.minimize(problem, 1e-10).point(), Solution.Status.CONVERGED, 1, 1)),
        "shared-state",
            optimizer.apply(
                problem ->
                    idle.apply(
                        replaced(
                            Problem.class,
                            problem,
                            "start",
                            call -> Vector.of(1e-9 * calls.incrementAndGet(), 0)))));
  }

  /** Returns a sound plug-in with one method replaced by a function of its arguments. */
  @SuppressWarnings("unchecked")
  private static <T extends Plugin> T with(
      T sound, String method, Function<Object[], Object> body) {
    return replaced((Class<T>) sound.getClass().getInterfaces()[0], sound, method, body);
  }

  private static <T> T replaced(
      Class<T> type, T sound, String name, Function<Object[], Object> body) {
    return type.cast(
        java.lang.reflect.Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                return method.getName().equals(name)
                    ? body.apply(arguments)
                    : method.invoke(sound, arguments);
              } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
              }
            }));
  }
}
