package org.esscher.internal.calibration;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.esscher.Calibration;
import org.esscher.Comparison;
import org.esscher.Esscher;
import org.esscher.PluginKind;
import org.esscher.Request;
import org.esscher.api.Fit;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Snapshot;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Plugin;
import org.esscher.spi.Pricer;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.Subordinator;

/**
 * Calibrates under each combination of some plug-ins in turn.
 *
 * @param choices the ids of those to compare, by kind
 */
public record ComparisonRunner(Esscher esscher, Map<PluginKind, List<String>> choices) {
  private static final Set<PluginKind> KINDS =
      Set.of(
          PluginKind.FILTER,
          PluginKind.CALIBRATOR,
          PluginKind.SUBORDINATOR,
          PluginKind.PRICER,
          PluginKind.OPTIMIZER);

  /** Refuses the kinds that play no part. */
  public ComparisonRunner {
    if (!KINDS.containsAll(choices.keySet())) {
      throw new InvalidInputException(
          "Risk measures and rules play no part in a calibration. Compare them in a backtest.");
    }
  }

  @SuppressWarnings("deprecation") // Only that call fits a bare snapshot.
  public Comparison on(Snapshot data, Calibration settings) {
    return compare(
        List.of(settings),
        chosen(PluginKind.SUBORDINATOR, Subordinator.class, Optional.empty()),
        (solving, own) -> solving.calibrate(data, own));
  }

  public Comparison on(Market market, Request request) {
    Calibration settings = request.calibration();
    List<Calibration> variants = new ArrayList<>();
    for (ReturnFilter filter :
        chosen(PluginKind.FILTER, ReturnFilter.class, Optional.of(settings.filterId()))) {
      Calibration filtered = settings.withFilter(filter.id());
      if (isOpen(PluginKind.CALIBRATOR, settings.calibrator())) {
        variants.add(filtered);
      } else {
        chosen(PluginKind.CALIBRATOR, Calibrator.class, settings.calibrator())
            .forEach(each -> variants.add(filtered.withCalibrator(each.id())));
      }
    }
    return compare(
        variants,
        isOpen(PluginKind.SUBORDINATOR, settings.model())
                && choices.values().stream().allMatch(ids -> ids.size() < 2)
            ? esscher.catalogue().all(Subordinator.class)
            : chosen(PluginKind.SUBORDINATOR, Subordinator.class, settings.model()),
        // Runs share no workflow, so that each one's time includes its filter's.
        (solving, own) -> solving.workflow(market).model(request.withCalibration(own)));
  }

  private Comparison compare(
      List<Calibration> variants,
      List<Subordinator> families,
      BiFunction<Esscher, Calibration, Model> fitter) {
    List<Pricer> pricers = chosen(PluginKind.PRICER, Pricer.class, Optional.empty());
    List<Optimizer> optimizers = chosen(PluginKind.OPTIMIZER, Optimizer.class, Optional.empty());
    List<Comparison.Run> runs = new ArrayList<>();
    for (Calibration settings : variants) {
      settings.requireRangesIn(families);
      for (Subordinator family : families) {
        Calibration own = settings.forFamily(family);
        for (Pricer pricer : pricers) {
          optimizers.forEach(optimizer -> runs.add(run(own, pricer.id(), optimizer.id(), fitter)));
        }
      }
    }
    return new Comparison(runs);
  }

  private Comparison.Run run(
      Calibration settings,
      String pricer,
      String optimizer,
      BiFunction<Esscher, Calibration, Model> fitter) {
    long began = System.nanoTime();
    Optional<Model> model = Optional.empty();
    Optional<String> failure = Optional.empty();
    try {
      model =
          Optional.of(fitter.apply(esscher.withPricer(pricer).withOptimizer(optimizer), settings));
    } catch (NoSolutionException none) {
      failure = Optional.ofNullable(none.getMessage());
    }
    Optional<Fit> fit = model.flatMap(Model::fit);
    return new Comparison.Run(
        settings.model().orElseThrow(),
        pricer,
        optimizer,
        Duration.ofNanos(System.nanoTime() - began),
        fit,
        failure,
        model.map(Model::warnings).orElse(List.of()),
        settings.filterId(),
        fit.map(known -> known.plugins().get(PluginKind.CALIBRATOR.label()))
            .or(settings::calibrator));
  }

  private boolean isOpen(PluginKind kind, Optional<String> requested) {
    return choices.getOrDefault(kind, List.of()).isEmpty() && requested.isEmpty();
  }

  /** Returns the choices of a kind, or else the one that was requested, or else the default. */
  private <T extends Plugin> List<T> chosen(
      PluginKind kind, Class<T> type, Optional<String> requested) {
    List<String> ids = choices.getOrDefault(kind, List.of());
    return ids.isEmpty()
        ? List.of(esscher.catalogue().choose(type, requested))
        : ids.stream().map(id -> esscher.catalogue().get(type, id)).distinct().toList();
  }
}
