package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.esscher.Law;
import org.esscher.Outlook;
import org.esscher.Scenarios;
import org.esscher.api.EsscherException;
import org.esscher.api.Model;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;

/** Laws on the bounds of their parameters are right at every horizon, or are refused. */
class AwkwardLawsTest {
  private static final double[] HORIZONS = {1, 0.002, 1000, 0.05, 10, 0.3};
  private static final int DRAWS = 4000;

  /** None of the usual seeds is refused. */
  private static final double LEAST_JUDGED = 0.9;

  /** Chance exceeds this Kolmogorov-Smirnov distance in under one sample of 100,000. */
  private static final double MOST_DISTANCE = 2.5 / Math.sqrt(DRAWS);

  /** Short horizons put much of the mass within rounding of the drift. */
  private static final double ROUNDING = 1e-12;

  private static Vector equalWeights(Model model) {
    return Vector.of(model.assets().size(), j -> 1.0 / model.assets().size());
  }

  /**
   * Returns 1 if the work gave a result, which is then checked, and 0 if it was refused or gave
   * none.
   */
  private static <T> double unlessRefused(Supplier<Optional<T>> work, Consumer<T> check) {
    Optional<T> result;
    try {
      result = work.get();
    } catch (EsscherException refused) {
      return 0;
    }
    result.ifPresent(check);
    return result.isPresent() ? 1 : 0;
  }

  @Test
  void drawsFollowTheDistributionFunction() {
    Awkward.forSeeds(30, LEAST_JUDGED, AwkwardLawsTest::checkDraws);
  }

  private static double checkDraws(int seed) {
    Model model = Awkward.model(seed);
    double horizon = HORIZONS[seed % HORIZONS.length];
    return unlessRefused(
        () -> Optional.of(distance(model, horizon, seed)),
        distance ->
            assertThat(distance)
                .as("%s over %s", model.historical().orElseThrow().clock(), horizon)
                .isLessThan(MOST_DISTANCE));
  }

  /** The draws come from the clock's times, and the law from the characteristic function. */
  private static double distance(Model model, double horizon, int seed) {
    Vector weights = equalWeights(model);
    double[] draws =
        Models.ESSCHER
            .scenarios(
                model,
                new Scenarios(DRAWS, 1, horizon, seed),
                Law.HISTORICAL,
                note -> {},
                warning -> {})
            .mapToDouble(step -> step.logReturns().dot(weights))
            .sorted()
            .toArray();
    ReturnLaw law = Models.ESSCHER.law(model, weights, horizon);
    double distance = 0;
    for (int rank = 20; rank < DRAWS; rank += 40) {
      distance = Math.max(distance, (rank + 1.0) / DRAWS - law.cdf(draws[rank] + ROUNDING));
      distance = Math.max(distance, law.cdf(draws[rank] - ROUNDING) - (double) rank / DRAWS);
    }
    return distance;
  }

  @Test
  void varIsAtMostAvarWhichIsAtMostEvar() {
    Awkward.forSeeds(30, LEAST_JUDGED, AwkwardLawsTest::checkOrder);
  }

  private static double checkOrder(int seed) {
    Model model = Awkward.model(seed);
    Outlook outlook =
        new Outlook(
            new double[] {0.05, 0.001, 0.01, 0.4}[seed % 4], HORIZONS[seed % HORIZONS.length]);
    return unlessRefused(
        () ->
            Optional.of(Models.ESSCHER.risk(model, equalWeights(model), outlook))
                .filter(
                    held ->
                        held.warnings().stream().noneMatch(w -> w.code().equals("measure-failed"))),
        held ->
            assertThat(held.risk("avar"))
                .as("%s at %s", model.historical().orElseThrow().clock(), outlook)
                .isBetween(held.risk("var"), held.risk("evar")));
  }
}
