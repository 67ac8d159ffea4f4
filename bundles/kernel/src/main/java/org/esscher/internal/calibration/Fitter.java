package org.esscher.internal.calibration;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.Calibration;
import org.esscher.PluginKind;
import org.esscher.api.Fit;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Provenance;
import org.esscher.api.Remark;
import org.esscher.api.Remedy;
import org.esscher.api.Snapshot;
import org.esscher.internal.Memo;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.filter.Filtering;
import org.esscher.internal.horizon.Laws;
import org.esscher.internal.window.WindowCutter;
import org.esscher.law.Clocks;
import org.esscher.law.ShapeSpace;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Estimate;
import org.esscher.spi.Parameter;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.Subordinator;

/** Runs calibrators, and measures their models itself so that all are judged alike. */
public final class Fitter {
  /** In log-likelihood for each return. Doubling every volatility would cost about this much. */
  private static final double MOST_STRAIN = 0.25;

  /** A year with more periods counts weekends, which a window without closed days lacks. */
  private static final double MOST_TRADING_DAYS = 320;

  private final Toolset tools;
  private final Snapshot data;
  private final Memo memo;
  private final Calibration settings;
  private final ReturnFilter filter;
  private final Subordinator family;
  private final List<Parameter> shape;
  private final ShapeSpace space;
  private final RemarkCollector remarks = new RemarkCollector();
  private final Map<String, String> options = new TreeMap<>();

  /**
   * Takes data that has been through the filter of the settings. The memo shares the fit to the
   * returns alone with other calibrations.
   */
  public Fitter(Toolset tools, Snapshot data, Calibration settings, Memo memo) {
    this.memo = memo;
    this.tools = tools;
    this.settings = settings.forDates(data.periodsPerYear());
    this.data = data;
    filter = tools.get(ReturnFilter.class, settings.filterId());
    remarks.add(data.remarks());
    boolean countsClosedDays =
        this.settings.periodsPerYear() > MOST_TRADING_DAYS
            && data.remarks().stream()
                .anyMatch(each -> each.code().equals(WindowCutter.CLOSED_DAYS));
    if (countsClosedDays
        || !Laws.arePeriodsAlike(this.settings.periodsPerYear(), data.periodsPerYear())) {
      remarks.warn(
          "periods-mismatch",
          "A year is set to %s periods, but the dates suggest %s. Yearly figures and option maturities rest on that number; leave it unset to follow the dates."
              .formatted(brief(this.settings.periodsPerYear()), brief(data.periodsPerYear())));
    }
    family = tools.choose(Subordinator.class, settings.model());
    settings.requireRangesIn(List.of(family));
    shape = family.shape().stream().map(each -> within(settings.ranges(), each)).toList();
    // This refuses a range outside the family's domain before any long work.
    space = new ShapeSpace(family, shape);
    if (Clocks.canStandStill(space.at(space.start()).clock())) {
      throw new InvalidInputException(
          "The clock %s can stand still for a whole period, so returns have no density and no likelihood, and it cannot be calibrated. Give it a floor. A model file with it still simulates and prices."
              .formatted(family.id()));
    }
  }

  private static Parameter within(Map<String, Interval> ranges, Parameter parameter) {
    Interval range = ranges.getOrDefault(parameter.name(), parameter.range());
    return new Parameter(parameter.name(), range, range.clamp(parameter.start()));
  }

  /** Calibrates, from an earlier model if it has the same family and assets. */
  public Model fit(Optional<Model> earlier) {
    boolean idleQuotes = data.hasQuotes() && !filter.usesQuotes();
    Calibrator calibrator = calibrator(settings.calibrator(), idleQuotes);
    Optional<Model> previous = earlier.filter(this::isAlike);
    if (earlier.isPresent() && previous.isEmpty()) {
      remarks.note(
          "fresh-start",
          "The earlier model has other assets or another clock, so the search started afresh.");
    }
    if (calibrator.usesQuotes()) {
      return fitBoth(calibrator, previous);
    }
    if (idleQuotes) {
      remarks.note(
          "unused-quotes",
          "The " + calibrator.id() + " calibrator does not use the option quotes.");
    }
    Estimate estimate = fitReturns(calibrator, previous);
    remarks.add(Remark.of(estimate.notes(), estimate.warnings()));
    Fit.Returns returns = new Goodness(tools, data, estimate.model()).ofReturns(space);
    return recorded(calibrator, estimate.model(), estimate.search(), returns, Optional.empty());
  }

  private boolean isAlike(Model model) {
    return model.assets().equals(data.assets())
        && model.historical().filter(side -> side.clock().id().equals(family.id())).isPresent();
  }

  private Calibrator calibrator(Optional<String> id, boolean forQuotes) {
    Calibrator chosen =
        tools.catalogue().choose(Calibrator.class, id, each -> each.usesQuotes() == forQuotes);
    return tools.get(Calibrator.class, chosen.id());
  }

  private Model fitBoth(Calibrator calibrator, Optional<Model> previous) {
    if (!data.hasQuotes()) {
      throw new InvalidInputException(
              "The %s calibrator needs option quotes. Give them, or take another calibrator."
                  .formatted(calibrator.id()))
          .mendedBy(Remedy.GIVE_QUOTES);
    }

    Estimate first = fitReturns(calibrator(Optional.empty(), false), previous);
    Optional<Model> priced = previous.filter(model -> model.riskNeutral().isPresent());
    Estimate second = run(calibrator, data, Optional.of(first.model()), priced);
    boolean keepsReturns =
        second.model().historical().equals(first.model().historical())
            && second.model().diffusion().equals(first.model().diffusion());
    if (filter.usesQuotes() && !keepsReturns) {
      remarks.note(
          "quotes-twice",
          "The filter %s and the calibrator %s both use the option quotes, which so count twice."
              .formatted(filter.id(), calibrator.id()));
    }
    for (Remark each : Remark.of(first.notes(), first.warnings())) {
      if (each.isWarning() || (keepsReturns && first.search().converged())) {
        remarks.add(each);
      } else if (!first.search().converged()) {
        remarks.add(each.withText("In the fit that gives the correlations: " + each.text()));
      }
    }
    Goodness goodness = new Goodness(tools, data, second.model());
    Fit.Returns returns = goodness.ofReturns(space);
    Fit.Search search =
        new Fit.Search(
            first.search().converged() && second.search().converged(),
            second.search().iterations(),
            second.search().evaluations());
    remarks.add(Remark.of(second.notes(), second.warnings()));
    if (!keepsReturns) {
      warnOfStrain(returns, first.model());
    }
    Fit.Smiles smiles = goodness.ofSmiles(returns, settings.ksWeight());
    return recorded(calibrator, second.model(), search, returns, Optional.of(smiles));
  }

  /** The objective sees only the margins, so nothing in it keeps the joint law near the returns. */
  private void warnOfStrain(Fit.Returns both, Model byReturns) {
    double loss =
        Laws.historical(tools, byReturns).logDensities(data.returns(), tools.workers()).sum()
            - both.logLikelihood();
    if (!(loss <= MOST_STRAIN * data.returns().rows() * data.assets().size())) {
      remarks.warn(
          "options-strain",
          "The options pull this model far from the returns: its log-likelihood is %s below that of a fit to returns alone. Check the vols; if they are right, a filter or a higher KS weight brings the two closer."
              .formatted(Math.round(loss)));
    }
  }

  /**
   * Collinear assets have no joint density, so the others are fitted and those follow from them.
   */
  private Estimate fitReturns(Calibrator calibrator, Optional<Model> previous) {
    Collinearity collinearity =
        memo.once(
            Collinearity.class,
            List.of(data.assets(), data.returns()),
            () -> new Collinearity(data, tools.workers()));
    Optional<String> finding = collinearity.finding();
    if (finding.isPresent() && settings.shrinkage() == 0) {
      throw new InvalidInputException(
              finding.get() + " Leave such assets out, or shrink the correlations.")
          .mendedBy(Remedy.SHRINK);
    }
    options.putAll(tools.optionsOf(Calibrator.class, calibrator.id()));
    List<Object> inputs =
        List.of(
            collinearity, calibrator.id(), family.id(), shape, settings.periodsPerYear(), previous);
    Optional<Model> start = previous.filter(model -> finding.isEmpty());
    Estimate part =
        memo.once(
            Estimate.class,
            inputs,
            () -> run(calibrator, collinearity.independent(), Optional.empty(), start));
    if (settings.shrinkage() == 0) {
      return part;
    }
    finding.ifPresent(text -> remarks.note("collinear-assets", text));
    remarks.note(
        "shrinkage",
        "The correlations are shrunk by %s towards 0, which lowers the risk of assets that move together."
            .formatted(percent(settings.shrinkage())));
    Model whole = collinearity.whole(part.model(), settings.shrinkage());
    return new Estimate(whole, part.search(), part.notes(), part.warnings());
  }

  private Estimate run(
      Calibrator calibrator,
      Snapshot seen,
      Optional<Model> historicalFit,
      Optional<Model> previous) {
    Filtering.requireTaken(seen, calibrator.takesMissingReturns(), "calibrator " + calibrator.id());
    return calibrator.calibrate(
        new CalibrationTask(
            seen,
            family,
            shape,
            settings.periodsPerYear(),
            settings.ksWeight(),
            tools.pricer(),
            tools.optimizer(),
            historicalFit,
            previous,
            tools.workers(),
            tools.progress()));
  }

  /** Gives a model the record of its fit, of the plug-ins that ran, and of all that was noticed. */
  private Model recorded(
      Calibrator calibrator,
      Model model,
      Fit.Search search,
      Fit.Returns returns,
      Optional<Fit.Smiles> smiles) {
    Map<PluginKind, String> solvers = new EnumMap<>(PluginKind.class);
    solvers.put(PluginKind.CALIBRATOR, calibrator.id());
    solvers.put(PluginKind.OPTIMIZER, tools.optimizer().id());
    smiles.ifPresent(priced -> solvers.put(PluginKind.PRICER, tools.pricer().id()));
    Map<String, String> plugins = new TreeMap<>();
    options.putAll(tools.optionsOf(Subordinator.class, family.id()));
    options.putAll(tools.optionsOf(ReturnFilter.class, settings.filterId()));
    solvers.forEach(
        (kind, id) -> {
          plugins.put(kind.label(), id);
          options.putAll(tools.optionsOf(kind.type(), id));
        });
    boolean withQuotes = smiles.isPresent() && model.surface().isEmpty();
    PoorFit.of(data.assets(), returns, settings.filterId(), withQuotes)
        .ifPresent(poor -> remarks.add(poor.onModel(Laws.historical(tools, model), data)));
    return model.withFit(
        new Fit(data.date(), returns, smiles, search, plugins, remarks.notes()),
        Provenance.NONE
            .withFilter(filter.id())
            .withScaling(filter.scaling())
            .withOptions(options)
            .withWarnings(remarks.warnings()),
        data.simulated());
  }
}
