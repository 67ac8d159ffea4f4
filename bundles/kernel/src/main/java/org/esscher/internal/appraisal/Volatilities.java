package org.esscher.internal.appraisal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.esscher.Selection;
import org.esscher.api.Fit;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;

/**
 * One asset's volatilities.
 *
 * @param window that of its returns
 * @param forecast the model's
 * @param implied that of its options
 * @param shortHistory the number of its returns, if it lacks some
 */
public record Volatilities(
    OptionalDouble window, double forecast, OptionalDouble implied, OptionalInt shortHistory)
    implements Selection.Volatility {
  public static Map<String, Selection.Volatility> of(
      JointLaw law, Model model, Optional<Snapshot> data) {
    Matrix covariance = law.covariance();
    Map<String, Selection.Volatility> all = new LinkedHashMap<>();
    for (int j = 0; j < model.assets().size(); j++) {
      int asset = j;
      double periods = model.periodsPerYear();
      DoubleStream window =
          data.stream().mapToDouble(known -> Math.sqrt(periods * variance(known.returnsOf(asset))));
      DoubleStream implied =
          data.flatMap(known -> known.atTheMoney(asset)).stream().mapToDouble(Quote::impliedVol);
      IntStream history =
          model.fit().map(Fit::returns).stream()
              .filter(fit -> fit.historyOf(asset) < fit.observations())
              .mapToInt(fit -> fit.historyOf(asset));
      double forecast = Math.sqrt(periods * covariance.get(j, j));
      all.put(
          model.assets().get(j),
          new Volatilities(window.findFirst(), forecast, implied.findFirst(), history.findFirst()));
    }
    return Collections.unmodifiableMap(all);
  }

  private static double variance(Vector returns) {
    double mean = returns.sum() / returns.size();
    return Math.max(0, returns.dot(returns) / returns.size() - mean * mean);
  }
}
