package org.esscher.internal.selection;

import static org.esscher.numerics.internal.Figures.some;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.api.Model;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Sums;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.Prospect;

/**
 * A model as a mandate sees it.
 *
 * @param prospect the law of the returns, with the mandate's means
 * @param benchmark the mandate's benchmark, among the model's assets
 * @param remarks what was noticed in setting the two against each other
 */
public record Stance(Prospect prospect, Optional<Benchmark> benchmark, RemarkCollector remarks) {
  public static Stance of(Toolset tools, Model model, Mandate mandate) {
    return of(tools, model, mandate, Map.of(), List.of());
  }

  /** Takes the weights of the positions that the model lacks, and the assets that have prices. */
  public static Stance of(
      Toolset tools,
      Model model,
      Mandate mandate,
      Map<String, Double> unmeasured,
      List<String> priced) {
    Prospect plain = Prospect.of(tools, model, mandate.outlook());
    RemarkCollector remarks = new RemarkCollector();
    double measured = 1 - Sums.net(unmeasured);
    Optional<Benchmark> benchmark =
        mandate.benchmark().map(weights -> Benchmark.of(weights, plain, measured, remarks));
    if (benchmark.isPresent() && !unmeasured.isEmpty()) {
      remarks.note(
          "For the tracking error, the positions that the model lacks are taken to follow the benchmark.");
    }
    if (mandate.means().source() != Means.Source.EQUILIBRIUM
        && mandate.means().premium() != Means.SAMPLE.premium()) {
      remarks.note("The premium has no effect, because the means are not those of an equilibrium.");
    }
    Map<String, String> sectors = mandate.limits().sectors();
    List<String> loose =
        model.assets().stream().filter(asset -> !sectors.containsKey(asset)).toList();
    if (mandate.limits().maxSector().isPresent() && !loose.isEmpty()) {
      remarks.warn(
          "no-sector",
          "These assets have no sector, so the cap on sectors does not limit them: "
              + some(loose)
              + ". Add them to the sectors.");
    }
    return new Stance(
        mandate.means().areTheModels()
            ? plain
            : plain.withYearlyMeans(
                new MeanReturns(tools, plain, Selector.appliedTo(model, mandate))
                    .of(benchmark, priced, remarks)),
        benchmark,
        remarks);
  }
}
