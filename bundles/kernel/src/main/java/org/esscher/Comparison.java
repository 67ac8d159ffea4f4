package org.esscher;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Plugin;
import org.esscher.spi.Pricer;
import org.esscher.spi.Subordinator;

/**
 * One calibration under several models, pricers and optimizers.
 *
 * @param runs one for each combination
 */
public record Comparison(List<Run> runs) {
  /** Copies the runs. */
  public Comparison {
    runs = List.copyOf(runs);
  }

  /**
   * One combination. It has a fit or a failure.
   *
   * @param model the model's name
   * @param pricer the pricer's id
   * @param optimizer the optimizer's id
   * @param time how long it took
   * @param fit how well it fits
   * @param failure why it found no model
   * @param warnings the reasons to doubt its model
   */
  public record Run(
      String model,
      String pricer,
      String optimizer,
      Duration time,
      Optional<Fit> fit,
      Optional<String> failure,
      List<Warning> warnings) {
    /** Copies the warnings. */
    public Run {
      warnings = List.copyOf(warnings);
    }

    /** Makes a run with no warnings. */
    public Run(
        String model,
        String pricer,
        String optimizer,
        Duration time,
        Optional<Fit> fit,
        Optional<String> failure) {
      this(model, pricer, optimizer, time, fit, failure, List.of());
    }

    /** Returns its model, pricer and optimizer. */
    public String name() {
      return model + ", " + pricer + ", " + optimizer;
    }

    /** Tells whether it found a model and converged. */
    public boolean converged() {
      return fit.filter(known -> known.search().converged()).isPresent();
    }
  }

  /** Returns the warnings on the data, and then each run's own, under its name. */
  public List<Warning> warnings(Snapshot data) {
    return Stream.concat(
            data.warnings().stream(),
            runs.stream()
                .flatMap(
                    run ->
                        run.warnings().stream()
                            .filter(each -> !data.warnings().contains(each))
                            .map(each -> each.about(run.name()))))
        .toList();
  }

  /**
   * Runs each combination in turn. An empty list stands for the default plug-in, and a run that
   * finds no model does not stop the others.
   */
  public static Comparison of(
      Esscher esscher,
      Snapshot data,
      Calibration settings,
      List<String> models,
      List<String> pricers,
      List<String> optimizers) {
    Catalogue catalogue = esscher.catalogue();
    List<Subordinator> families = chosen(catalogue, Subordinator.class, models);
    List<Pricer> methods = chosen(catalogue, Pricer.class, pricers);
    List<Optimizer> solvers = chosen(catalogue, Optimizer.class, optimizers);
    settings.requireRangesIn(families);
    List<Run> runs = new ArrayList<>();
    for (Subordinator family : families) {
      Calibration own = settings.forFamily(family);
      methods.forEach(
          pricer ->
              solvers.forEach(
                  optimizer -> runs.add(run(esscher, data, own, pricer.id(), optimizer.id()))));
    }
    return new Comparison(runs);
  }

  private static Run run(
      Esscher esscher, Snapshot data, Calibration settings, String pricer, String optimizer) {
    long began = System.nanoTime();
    Optional<Model> model = Optional.empty();
    Optional<String> failure = Optional.empty();
    try {
      model =
          Optional.of(
              esscher.withPricer(pricer).withOptimizer(optimizer).calibrate(data, settings));
    } catch (NoSolutionException none) {
      failure = Optional.ofNullable(none.getMessage());
    }
    return new Run(
        settings.model().orElseThrow(),
        pricer,
        optimizer,
        Duration.ofNanos(System.nanoTime() - began),
        model.flatMap(Model::fit),
        failure,
        model.map(Model::warnings).orElse(List.of()));
  }

  private static <T extends Plugin> List<T> chosen(
      Catalogue catalogue, Class<T> type, List<String> ids) {
    return ids.isEmpty()
        ? List.of(catalogue.choose(type, Optional.empty()))
        : ids.stream().map(id -> catalogue.get(type, id)).distinct().toList();
  }
}
