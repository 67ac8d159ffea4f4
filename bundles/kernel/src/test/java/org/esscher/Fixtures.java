package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Remedy;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Plugin;
import org.esscher.spi.ReturnFilter;

/** Models and markets whose moments are known exactly, and strangers' plug-ins. */
final class Fixtures {
  static final Esscher ESSCHER =
      Esscher.of(
              Esscher.load()
                  .catalogue()
                  .with(PluginKind.CALIBRATOR, "test", () -> new Moments("moments", false))
                  .with(PluginKind.CALIBRATOR, "test", () -> new Moments("joint", true)))
          .withThreads(1);
  static final List<String> NAMES = List.of("A", "B", "C");
  static final LocalDate FIRST = LocalDate.of(2024, 1, 1);
  static final Vector MEANS = Vector.of(4e-4, 6e-4, 2e-4);
  static final Vector SIGMA = Vector.of(0.015, 0.02, 0.01);
  static final ClockSpec NORMAL = new ClockSpec("constant", Map.of());

  /** Its mean is 1, and its variance 1 / 1.21. */
  static final ClockSpec NIG = new ClockSpec("ig", Map.of("gamma", 1.1, "eta", 1.1));

  static final NormalDistribution STANDARD = new NormalDistribution(null, 0, 1);

  private Fixtures() {}

  /** Returns three assets with one correlation, which have the means under a clock of mean 1. */
  static Model model(ClockSpec clock, double correlation, double skew) {
    Vector theta = Vector.of(3, j -> skew * (j + 1) * SIGMA.get(j));
    return Model.historical(
        NAMES,
        252,
        Vector.of(3, j -> MEANS.get(j) - theta.get(j)),
        new Diffusion(SIGMA, Matrix.of(3, 3, (i, j) -> i == j ? 1 : correlation)),
        new Measure(clock, theta));
  }

  /**
   * Returns 17 days of prices. Any eight returns in a row are uncorrelated, with the means and
   * sigmas.
   */
  static Market market() {
    return market(1, NAMES, Fixtures::walsh);
  }

  /** Returns the model behind a simulated market. */
  static Model simulated(String model, int assets, int days) {
    return ESSCHER.simulate(new Simulation(assets, days, 7, Optional.of(model), 0)).truth();
  }

  static Market weekly() {
    return market(7, NAMES, Fixtures::walsh);
  }

  static Market market(int step, List<String> names, Matrix.Entry returns) {
    return Market.of(
        new PriceHistory(
            IntStream.rangeClosed(0, 16).mapToObj(row -> FIRST.plusDays(row * step)).toList(),
            names,
            Matrix.of(
                17,
                names.size(),
                (row, j) -> 100 * Math.exp(Vector.of(row, day -> returns.at(day, j)).sum()))));
  }

  static double walsh(int day, int asset) {
    return MEANS.get(asset) + SIGMA.get(asset) * (1 - 2 * (day >> asset & 1));
  }

  static Esscher installed(PluginKind kind, Plugin plugin) {
    return Esscher.of(ESSCHER.catalogue().with(kind, "stranger", () -> plugin)).withThreads(1);
  }

  /** Returns an instance with a rule called {@code own}. */
  static Esscher rule(AllocationRule.Basis basis, Function<Allocation, Vector> weights) {
    return installed(
        PluginKind.RULE,
        new AllocationRule() {
          @Override
          public String id() {
            return "own";
          }

          @Override
          public Basis basis() {
            return basis;
          }

          @Override
          public Vector weights(Allocation task) {
            return weights.apply(task);
          }
        });
  }

  /** Returns an instance with a filter called {@code own}. */
  static Esscher filter(Function<ReturnFilter.Task, Matrix> returns) {
    return installed(
        PluginKind.FILTER,
        new ReturnFilter() {
          @Override
          public String id() {
            return "own";
          }

          @Override
          public Matrix apply(Task task) {
            return returns.apply(task);
          }
        });
  }

  static void close(Vector actual, double tolerance, double... expected) {
    assertThat(actual.toArray()).containsExactly(expected, within(tolerance));
  }

  static void refused(ThrowingCallable call, String phrase, Remedy... remedies) {
    assertThatThrownBy(call)
        .hasMessageContaining(phrase)
        .isInstanceOfSatisfying(
            InvalidInputException.class,
            failure -> assertThat(failure.remedies()).containsExactly(remedies));
  }

  static void unsolved(ThrowingCallable call, String phrase) {
    assertThatThrownBy(call).isInstanceOf(NoSolutionException.class).hasMessageContaining(phrase);
  }

  /** Leaves out the notes that say that toy prices move on every day, and at one level. */
  static List<String> unaudited(List<String> notes) {
    return Remark.of(notes, List.of()).stream()
        .filter(each -> !List.of("sunday-dates", "like-columns").contains(each.code()))
        .map(Remark::text)
        .toList();
  }
}
