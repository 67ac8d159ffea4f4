package org.esscher.internal.mandate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.esscher.Mandate;
import org.esscher.api.Carry;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.internal.ByAsset;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.position.ValuedBook;

/**
 * A mandate that is set against a model, with its defaults filled in.
 *
 * @param mandate the mandate, with its risk-free rate and its cap
 * @param forecast the law of the returns, with the mandate's means
 * @param benchmark the mandate's benchmark, among the model's assets
 * @param remarks what was noticed in setting the two against each other
 */
public record ResolvedMandate(
    Mandate mandate, ReturnForecast forecast, Optional<Benchmark> benchmark, List<Remark> remarks) {
  /** Returns a mandate whose risk-free rate is its own, or else that of the data, or else 0. */
  public static Mandate withRiskFree(Mandate wanted, Supplier<Optional<Double>> ofData) {
    return wanted.withRiskFree(wanted.riskFree().orElseGet(() -> ofData.get().orElse(0.0)));
  }

  /** Returns a mandate whose holdings are a book's positions in some assets. */
  public static Mandate withHoldings(
      Mandate wanted, Optional<ValuedBook> book, List<String> assets) {
    if (book.isEmpty()) {
      return wanted;
    }
    if (wanted.holdings().isPresent()) {
      throw new InvalidInputException(
          "Both positions and present weights are given. Give one kind.");
    }
    Map<String, Double> weights = new HashMap<>(book.get().weights());
    weights.keySet().retainAll(Set.copyOf(assets));
    return wanted.withHoldings(weights);
  }

  /** Takes the weights of the positions that the model lacks, and the assets that have prices. */
  public static ResolvedMandate of(
      Toolset tools,
      Model model,
      Mandate wanted,
      Map<String, Double> unmeasured,
      List<String> priced) {
    Mandate mandate =
        withRiskFree(wanted, () -> model.carry().map(Carry::rate))
            .withMaxWeight(wanted.limits().cap(model.assets().size()));
    ReturnForecast plain = ReturnForecast.of(tools, model, mandate.outlook());
    RemarkCollector remarks = new RemarkCollector();
    double measured = 1 - ByAsset.net(unmeasured);
    Optional<Benchmark> benchmark =
        mandate.benchmark().map(weights -> Benchmark.of(weights, plain, measured, remarks));
    if (benchmark.isPresent() && !unmeasured.isEmpty()) {
      remarks.note(
          "follow-benchmark",
          "For the tracking error, the positions that the model lacks are taken to follow the benchmark.");
    }

    ReturnForecast forecast =
        mandate.means().areTheModels()
            ? plain
            : plain.withYearlyMeans(
                new MeanReturns(tools, plain, mandate).of(benchmark, priced, remarks));
    return new ResolvedMandate(mandate, forecast, benchmark, remarks.all());
  }

  /** Returns this with what was noticed before it. */
  public ResolvedMandate after(List<Remark> earlier) {
    return new ResolvedMandate(
        mandate, forecast, benchmark, new RemarkCollector().add(earlier).add(remarks).all());
  }

  /** Returns the model's assets. */
  public List<String> assets() {
    return forecast.model().assets();
  }
}
