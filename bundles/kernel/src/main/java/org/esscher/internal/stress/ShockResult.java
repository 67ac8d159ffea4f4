package org.esscher.internal.stress;

import static org.esscher.numerics.internal.Figures.brief;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.Appraisal;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.appraisal.LossDistribution;
import org.esscher.internal.horizon.Horizon;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.position.ValuedBook;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Cholesky;
import org.esscher.spi.Workers;

/**
 * A portfolio given some assets' returns. Given the clock's time as well, the others are normal,
 * with the mean and covariance of a regression. The returns also tell how much time has passed.
 *
 * @param returns the log-returns that are given
 * @param var its value at risk
 * @param avar its average value at risk
 * @param clockSpeed the clock's mean time, over its usual one
 * @param money the losses in money
 */
public record ShockResult(
    Map<String, Double> returns,
    ReturnLaw law,
    double var,
    double avar,
    double clockSpeed,
    Optional<Appraisal.Money> money)
    implements Appraisal.Shock {
  /**
   * A law needs some noise in every asset. This share of a shocked one's variance changes no
   * figure.
   */
  private static final double BLUR = 1e-18;

  /** A larger log-return is a slip for percent. */
  private static final double LARGEST = 3;

  public static ShockResult of(
      Map<String, Double> returns,
      ValuedBook book,
      ReturnForecast forecast,
      Workers workers,
      RemarkCollector remarks) {
    List<String> assets = forecast.model().assets();
    Vector weights = book.measured(assets);
    List<Integer> given = returns.keySet().stream().map(forecast.model()::indexOf).toList();
    returns.forEach(ShockResult::requirePlausible);
    Horizon horizon = forecast.horizon();
    JointLaw before = horizon.law();
    int n = weights.size();
    Cholesky factor = JointLaw.factor(horizon.among(given).law().dispersion());
    Function<IntToDoubleFunction, Vector> whitened =
        entry ->
            Vector.of(factor.whiten(given.stream().mapToDouble(entry::applyAsDouble).toArray()));
    Vector moves = ByAsset.over(assets, returns);
    Vector surprise = whitened.apply(j -> moves.get(j) - before.mu().get(j) * horizon.draws());
    Vector skew = whitened.apply(before.theta()::get);
    List<Vector> loadings =
        IntStream.range(0, n)
            .mapToObj(i -> whitened.apply(j -> before.dispersion().get(i, j)))
            .toList();
    PosteriorClock clock =
        new PosteriorClock(horizon.clock(), given.size(), surprise.dot(surprise), skew.dot(skew));
    JointLaw after =
        new JointLaw(
            clock,
            Vector.of(n, j -> before.mu().get(j) * horizon.draws() + loadings.get(j).dot(surprise)),
            Vector.of(
                n, j -> given.contains(j) ? 0 : before.theta().get(j) - loadings.get(j).dot(skew)),
            Matrix.of(
                n,
                n,
                (i, j) ->
                    given.contains(i) || given.contains(j)
                        ? (i == j ? BLUR * before.dispersion().get(j, j) : 0)
                        : before.dispersion().get(i, j) - loadings.get(i).dot(loadings.get(j))));
    double sigma = Math.sqrt(weights.dot(after.dispersion().times(weights)));
    ReturnLaw law =
        new NormalMixture(clock, weights.dot(after.mu()), weights.dot(after.theta()), sigma);
    double tail = forecast.outlook().tail();
    LossDistribution loss =
        new LossDistribution(book, assets, new Horizon(after, 1), any -> law, tail);
    Optional<Appraisal.Money> money =
        book.wealth().isEmpty() ? Optional.empty() : Optional.of(loss.risks(workers, remarks));
    double speed = clock.expected(time -> time) / horizon.meanTime();
    return new ShockResult(
        returns, law, law.valueAtRisk(tail), law.averageValueAtRisk(tail), speed, money);
  }

  private static void requirePlausible(String asset, double logReturn) {
    if (Math.abs(logReturn) > LARGEST) {
      throw new InvalidInputException(
          "The shock to %s is a log-return, at most %s in size, but is %s. Write -10%% as -0.1."
              .formatted(asset, brief(LARGEST), brief(logReturn)));
    }
  }
}
