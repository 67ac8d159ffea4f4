package org.esscher;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.esscher.api.Filter;
import org.esscher.api.Fit;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Plugin;
import org.esscher.spi.Pricer;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.Subordinator;

/**
 * One calibration under several filters, calibrators, models, pricers and optimizers.
 *
 * @param runs one for each combination
 */
public record Comparison(List<Run> runs) {
  private static final Set<PluginKind> KINDS =
      Set.of(
          PluginKind.FILTER,
          PluginKind.CALIBRATOR,
          PluginKind.SUBORDINATOR,
          PluginKind.PRICER,
          PluginKind.OPTIMIZER);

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
   * @param filter the filter's id
   * @param calibrator the calibrator's id; empty if none was named and no model was found
   */
  public record Run(
      String model,
      String pricer,
      String optimizer,
      Duration time,
      Optional<Fit> fit,
      Optional<String> failure,
      List<Warning> warnings,
      String filter,
      Optional<String> calibrator) {
    /** Copies the warnings. */
    public Run {
      warnings = List.copyOf(warnings);
    }

    /** Makes a run with no filter. */
    public Run(
        String model,
        String pricer,
        String optimizer,
        Duration time,
        Optional<Fit> fit,
        Optional<String> failure,
        List<Warning> warnings) {
      this(
          model,
          pricer,
          optimizer,
          time,
          fit,
          failure,
          warnings,
          Filter.NONE.label(),
          calibratorOf(fit));
    }

    /** Makes a run with no filter and no warnings. */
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

  /** Tells whether the runs differ in their filters or in their calibrators. */
  public boolean variesFilterOrCalibrator() {
    return variesFilter()
        || runs.stream().flatMap(run -> run.calibrator().stream()).distinct().count() > 1;
  }

  private boolean variesFilter() {
    return runs.stream().map(Run::filter).distinct().count() > 1;
  }

  /** Returns which figures must not be compared among these runs, if any, in whole sentences. */
  public Optional<String> caveat() {
    return variesFilter()
        ? Optional.of(
            "Each filter gives other returns, so log-likelihoods, AIC and BIC do not compare across filters, and KS tells only how well a model fits its own filter's returns. Judge filters by a backtest.")
        : Optional.empty();
  }

  /** Returns each run's failure or notes, under its name, without those on the data or warnings. */
  public List<String> notes(Snapshot data) {
    return runs.stream()
        .flatMap(
            run ->
                Stream.concat(
                        run.failure().stream(),
                        run.fit().stream()
                            .flatMap(fit -> fit.notes().stream())
                            .filter(note -> !data.notes().contains(note))
                            .filter(
                                note ->
                                    run.warnings().stream()
                                        .noneMatch(each -> each.message().equals(note))))
                    .map(note -> nameOf(run) + ": " + note))
        .toList();
  }

  private String nameOf(Run run) {
    return variesFilterOrCalibrator()
        ? run.filter() + ", " + run.calibrator().map(id -> id + ", ").orElse("") + run.name()
        : run.name();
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
                            .map(each -> each.about(nameOf(run)))))
        .toList();
  }

  /**
   * Runs each combination in turn. An empty list stands for the default plug-in, and a run that
   * finds no model does not stop the others.
   */
  @SuppressWarnings("deprecation") // Only that call fits a bare snapshot.
  public static Comparison of(
      Esscher esscher,
      Snapshot data,
      Calibration settings,
      List<String> models,
      List<String> pricers,
      List<String> optimizers) {
    return of(
        esscher,
        List.of(settings),
        chosen(esscher.catalogue(), Subordinator.class, models),
        pricers,
        optimizers,
        (solving, own) -> solving.calibrate(data, own));
  }

  /**
   * Runs each combination in turn, as the {@link Workflow} would run it alone. A run that finds no
   * model does not stop the others.
   *
   * @param choices the ids of filters, calibrators, subordinators, pricers and optimizers. A kind
   *     with none gets the request's, or else the default. If that leaves one run and no model is
   *     named, all models are compared.
   */
  public static Comparison of(
      Esscher esscher, Market market, Request request, Map<PluginKind, List<String>> choices) {
    if (!KINDS.containsAll(choices.keySet())) {
      throw new InvalidInputException(
          "Risk measures and rules play no part in a calibration. Compare them in a backtest.");
    }
    Catalogue catalogue = esscher.catalogue();
    Calibration settings = request.calibration();
    List<String> models = named(choices, PluginKind.SUBORDINATOR, settings.model());
    List<Calibration> variants = new ArrayList<>();
    List<String> calibrators = named(choices, PluginKind.CALIBRATOR, settings.calibrator());
    for (ReturnFilter filter :
        chosen(
            catalogue,
            ReturnFilter.class,
            named(choices, PluginKind.FILTER, Optional.of(settings.filterId())))) {
      Calibration filtered = settings.withFilter(filter.id());
      if (calibrators.isEmpty()) {
        variants.add(filtered);
      } else {
        chosen(catalogue, Calibrator.class, calibrators)
            .forEach(each -> variants.add(filtered.withCalibrator(each.id())));
      }
    }
    return of(
        esscher,
        variants,
        models.isEmpty() && choices.values().stream().allMatch(ids -> ids.size() < 2)
            ? catalogue.all(Subordinator.class)
            : chosen(catalogue, Subordinator.class, models),
        named(choices, PluginKind.PRICER, Optional.empty()),
        named(choices, PluginKind.OPTIMIZER, Optional.empty()),
        // Runs share no workflow, so that each one's time includes its filter's.
        (solving, own) -> solving.workflow(market).model(request.withCalibration(own)));
  }

  private static Comparison of(
      Esscher esscher,
      List<Calibration> variants,
      List<Subordinator> families,
      List<String> pricers,
      List<String> optimizers,
      BiFunction<Esscher, Calibration, Model> fitter) {
    List<Pricer> methods = chosen(esscher.catalogue(), Pricer.class, pricers);
    List<Optimizer> solvers = chosen(esscher.catalogue(), Optimizer.class, optimizers);
    List<Run> runs = new ArrayList<>();
    for (Calibration settings : variants) {
      settings.requireRangesIn(families);
      for (Subordinator family : families) {
        Calibration own = settings.forFamily(family);
        for (Pricer pricer : methods) {
          solvers.forEach(
              optimizer -> runs.add(run(esscher, own, pricer.id(), optimizer.id(), fitter)));
        }
      }
    }
    return new Comparison(runs);
  }

  private static Run run(
      Esscher esscher,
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
    return new Run(
        settings.model().orElseThrow(),
        pricer,
        optimizer,
        Duration.ofNanos(System.nanoTime() - began),
        fit,
        failure,
        model.map(Model::warnings).orElse(List.of()),
        settings.filterId(),
        calibratorOf(fit).or(settings::calibrator));
  }

  private static Optional<String> calibratorOf(Optional<Fit> fit) {
    return fit.map(known -> known.plugins().get(PluginKind.CALIBRATOR.label()));
  }

  private static List<String> named(
      Map<PluginKind, List<String>> choices, PluginKind kind, Optional<String> otherwise) {
    List<String> ids = choices.getOrDefault(kind, List.of());
    return ids.isEmpty() ? otherwise.stream().toList() : ids;
  }

  private static <T extends Plugin> List<T> chosen(
      Catalogue catalogue, Class<T> type, List<String> ids) {
    return ids.isEmpty()
        ? List.of(catalogue.choose(type, Optional.empty()))
        : ids.stream().map(id -> catalogue.get(type, id)).distinct().toList();
  }
}
