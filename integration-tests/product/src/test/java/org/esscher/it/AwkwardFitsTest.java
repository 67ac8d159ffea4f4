package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.esscher.Calibration;
import org.esscher.api.EsscherException;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.junit.jupiter.api.Test;

/** A fit to an awkward sample is right, or says that it is not, or is refused. */
class AwkwardFitsTest {
  private static final List<String> MODELS = List.of("mgh", "mnts", "mnig", "mvg", "normal");

  /** The warnings that say that a fit is not the likelihood's maximum. */
  private static final Set<String> EXCUSES = Set.of("not-converged", "thin-tails");

  /** A log-likelihood that no test could tell from 0. */
  private static final double SLACK = 0.1;

  /** The ranges stop short of the limits in which the families become mvg or the normal law. */
  private static final double SHORT_OF_A_LIMIT = 1;

  private static final List<Nesting> NESTINGS =
      List.of(
          new Nesting("mgh", "mnig", SLACK),
          new Nesting("mnts", "mnig", SLACK),
          new Nesting("mgh", "mvg", SHORT_OF_A_LIMIT),
          new Nesting("mnts", "mvg", SHORT_OF_A_LIMIT),
          new Nesting("mgh", "normal", SHORT_OF_A_LIMIT),
          new Nesting("mnts", "normal", SHORT_OF_A_LIMIT),
          new Nesting("mnig", "normal", SHORT_OF_A_LIMIT),
          new Nesting("mvg", "normal", SHORT_OF_A_LIMIT));

  private record Nesting(String outer, String inner, double slack) {}

  private static Optional<Model> trusted(Matrix returns, String name) {
    try {
      return Optional.of(Models.ESSCHER.calibrate(Awkward.snapshot(returns), Calibration.of(name)))
          .filter(model -> model.warnings().stream().noneMatch(w -> EXCUSES.contains(w.code())));
    } catch (EsscherException refused) {
      return Optional.empty();
    }
  }

  private static double likelihood(Model model) {
    return model.fit().orElseThrow().returns().logLikelihood();
  }

  /** About 70% of the pairs are judged: thin tails and spikes excuse the rest. */
  @Test
  void aFamilyFitsAtLeastAsWellAsThoseItContains() {
    Awkward.forSeeds(12, 0.6, AwkwardFitsTest::checkNestings);
  }

  private static double checkNestings(int seed) {
    Matrix returns = Awkward.returns(seed);
    Map<String, Double> reached = new HashMap<>();
    MODELS.forEach(name -> trusted(returns, name).ifPresent(m -> reached.put(name, likelihood(m))));
    assertThat(reached.get("normal")).isCloseTo(normalLikelihood(returns), within(1e-3));
    if (Awkward.kind(seed) == Awkward.Kind.OUTLIER) {
      // This density is bounded and these tails are heavy, so there is no excuse.
      assertThat(reached).containsKey("mnig");
    }
    List<Nesting> fitted =
        NESTINGS.stream()
            .filter(pair -> reached.containsKey(pair.outer()) && reached.containsKey(pair.inner()))
            .toList();
    for (Nesting pair : fitted) {
      assertThat(reached.get(pair.outer()))
          .as("%s on %s", pair, Awkward.kind(seed))
          .isGreaterThan(reached.get(pair.inner()) - pair.slack());
    }
    return (double) fitted.size() / NESTINGS.size();
  }

  private static double normalLikelihood(Matrix returns) {
    double determinant =
        new LUDecomposition(new Covariance(returns.toArray(), false).getCovarianceMatrix())
            .getDeterminant();
    return -returns.rows()
        * (returns.columns() * (1 + Math.log(2 * Math.PI)) + Math.log(determinant))
        / 2;
  }

  /** About three fits in four are judged. */
  @Test
  void rescalingAndReorderingChangeNothing() {
    Awkward.forSeeds(12, 0.6, AwkwardFitsTest::checkInvariance);
  }

  private static double checkInvariance(int seed) {
    Matrix returns = Awkward.returns(seed);
    int n = returns.columns();
    String name = MODELS.get(seed % MODELS.size());
    // Every other asset is divided by ten, which multiplies the density by as much.
    Matrix changed =
        Matrix.of(returns.rows(), n, (t, j) -> returns.get(t, n - 1 - j) * (j % 2 == 0 ? 0.1 : 1));
    double jacobian = returns.rows() * Math.ceil(n / 2.0) * Math.log(10);
    Optional<Model> before = trusted(returns, name);
    Optional<Model> after = trusted(changed, name);
    assertThat(after.isPresent())
        .as("%s on %s", name, Awkward.kind(seed))
        .isEqualTo(before.isPresent());
    if (before.isPresent() && after.isPresent()) {
      assertThat(likelihood(after.get()) - jacobian)
          .as("%s on %s", name, Awkward.kind(seed))
          .isCloseTo(likelihood(before.get()), within(SLACK));
    }
    return before.isPresent() ? 1 : 0;
  }
}
