package org.esscher;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.api.Filter;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.esscher.internal.calibration.ComparisonRunner;

/**
 * One calibration under several filters, calibrators, models, pricers and optimizers.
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
          fit.map(known -> known.plugins().get(PluginKind.CALIBRATOR.label())));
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

    private Stream<Remark> remarks() {
      return Stream.concat(
          failure.map(reason -> Remark.note("no-model", reason)).stream(),
          Remark.of(fit.map(Fit::notes).orElse(List.of()), warnings).stream());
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

  /**
   * Returns the remarks on the data, and then each run's failure or own remarks, under its name.
   */
  public List<Remark> remarks(Snapshot data) {
    return Stream.concat(data.remarks().stream(), ofRuns(data)).toList();
  }

  /** Returns each run's failure or notes, under its name, without those on the data or warnings. */
  public List<String> notes(Snapshot data) {
    return Remark.notes(ofRuns(data).filter(each -> !each.isWarning()).toList());
  }

  /** Returns the warnings on the data, and then each run's own, under its name. */
  public List<Warning> warnings(Snapshot data) {
    return Remark.warnings(remarks(data));
  }

  private Stream<Remark> ofRuns(Snapshot data) {
    List<Remark> known = data.remarks();
    return runs.stream()
        .flatMap(
            run ->
                run.remarks()
                    .filter(each -> !known.contains(each))
                    .map(each -> each.about(nameOf(run))));
  }

  private String nameOf(Run run) {
    return variesFilterOrCalibrator()
        ? run.filter() + ", " + run.calibrator().map(id -> id + ", ").orElse("") + run.name()
        : run.name();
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
    return new ComparisonRunner(
            esscher,
            Map.of(
                PluginKind.SUBORDINATOR,
                models,
                PluginKind.PRICER,
                pricers,
                PluginKind.OPTIMIZER,
                optimizers))
        .on(data, settings);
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
    return new ComparisonRunner(esscher, choices).on(market, request);
  }
}
