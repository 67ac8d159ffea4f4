package org.esscher;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.esscher.api.Fit;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.law.ShapeSpace;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Estimate;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/** Runs calibrators, and measures their models itself so that all are judged alike. */
final class Fitter {
  /** In log-likelihood for each return. Doubling every volatility would cost about this much. */
  private static final double MOST_STRAIN = 0.25;

  private final Toolset tools;
  private final Snapshot data;
  private final Calibration settings;
  private final Subordinator family;
  private final List<Parameter> shape;

  Fitter(Toolset tools, Snapshot data, Calibration settings) {
    this.tools = tools;
    this.data = VolatilityFilter.apply(tools, data, settings.filter());
    this.settings = settings;
    family = tools.catalogue().choose(Subordinator.class, settings.model());
    settings.requireRangesIn(List.of(family));
    shape = shape(family, settings.ranges());
  }

  private static List<Parameter> shape(Subordinator family, Map<String, Interval> ranges) {
    List<Parameter> shape =
        family.shape().stream()
            .map(
                each -> {
                  Interval range = ranges.getOrDefault(each.name(), each.range());
                  return new Parameter(each.name(), range, range.clamp(each.start()));
                })
            .toList();
    // This refuses a range outside the family's domain before any long work.
    ShapeSpace space = new ShapeSpace(family, shape);
    space.at(space.start());
    return shape;
  }

  /** Calibrates, from an earlier model if it has the same family and assets. */
  Model fit(Optional<Model> earlier) {
    Calibrator calibrator =
        tools
            .catalogue()
            .choose(
                Calibrator.class,
                settings.calibrator(),
                each -> each.usesQuotes() == data.hasQuotes());
    Optional<Model> previous =
        earlier.filter(
            model ->
                model.assets().equals(data.assets())
                    && model
                        .historical()
                        .filter(side -> side.clock().id().equals(family.id()))
                        .isPresent());
    List<String> notes = new ArrayList<>(data.notes());
    if (earlier.isPresent() && previous.isEmpty()) {
      notes.add(
          "The earlier model has other assets or another clock, so the search started afresh.");
    }
    Map<String, String> plugins =
        new TreeMap<>(Map.of("calibrator", calibrator.id(), "optimizer", tools.optimizer().id()));
    if (!calibrator.usesQuotes()) {
      if (data.hasQuotes()) {
        notes.add("The " + calibrator.id() + " calibrator does not use the option quotes.");
      }
      return measured(fitReturns(calibrator, previous, notes), false, plugins, notes);
    }
    if (!data.hasQuotes()) {
      throw new InvalidInputException(
          "The "
              + calibrator.id()
              + " calibrator needs option quotes. Give them with --vols, or take another calibrator.");
    }
    Estimate first =
        fitReturns(
            tools
                .catalogue()
                .choose(Calibrator.class, Optional.empty(), each -> !each.usesQuotes()),
            previous,
            notes);
    Estimate second =
        run(
            calibrator,
            data,
            Optional.of(first.model()),
            previous.filter(model -> model.riskNeutral().isPresent()));
    if (!first.search().converged()) {
      first.notes().forEach(note -> notes.add("In the fit that gives the correlations: " + note));
    }
    plugins.put("pricer", tools.pricer().id());
    Fit.Search search =
        new Fit.Search(
            first.search().converged() && second.search().converged(),
            second.search().iterations(),
            second.search().evaluations());
    Model both =
        measured(new Estimate(second.model(), search, second.notes()), true, plugins, notes);
    return warnedOfStrain(both, first.model());
  }

  /** The objective sees only the margins, so nothing in it keeps the joint law near the returns. */
  private Model warnedOfStrain(Model both, Model byReturns) {
    Fit fit = both.fit().orElseThrow();
    double loss =
        tools.historicalLaw(byReturns).logDensities(data.returns(), tools.workers()).sum()
            - fit.returns().logLikelihood();
    if (loss <= MOST_STRAIN * data.returns().rows() * data.assets().size()) {
      return both;
    }
    String warning =
        "The options pull this model far from the returns: its log-likelihood is "
            + Math.round(loss)
            + " below that of a fit to returns alone. Check the vols; if they are right, a filter or a higher KS weight brings the two closer.";
    return both.withFit(
        new Fit(
            fit.date(),
            fit.returns(),
            fit.smiles(),
            fit.search(),
            fit.plugins(),
            Stream.concat(fit.notes().stream(), Stream.of(warning)).toList()),
        both.filter(),
        both.simulated());
  }

  /**
   * Collinear assets have no joint density, so the others are fitted and those follow from them.
   */
  private Estimate fitReturns(Calibrator calibrator, Optional<Model> previous, List<String> notes) {
    Collinearity collinearity = new Collinearity(data, tools.workers());
    Optional<String> finding = collinearity.finding();
    if (finding.isPresent() && settings.shrinkage() == 0) {
      throw new InvalidInputException(
          finding.get()
              + " Leave such assets out, or shrink the correlations with --shrinkage 0.05.");
    }
    Estimate part =
        run(
            calibrator,
            collinearity.independent(),
            Optional.empty(),
            previous.filter(model -> finding.isEmpty()));
    if (settings.shrinkage() == 0) {
      return part;
    }
    finding.ifPresent(notes::add);
    notes.add(
        "The correlations are shrunk by "
            + percent(settings.shrinkage())
            + " towards 0, which lowers the risk of assets that move together.");
    return new Estimate(
        collinearity.whole(part.model(), settings.shrinkage()), part.search(), part.notes());
  }

  private Estimate run(
      Calibrator calibrator,
      Snapshot seen,
      Optional<Model> historicalFit,
      Optional<Model> previous) {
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

  private Model measured(
      Estimate estimate, boolean withQuotes, Map<String, String> plugins, List<String> notes) {
    Model model = estimate.model();
    Goodness goodness = new Goodness(tools, data, model);
    Fit.Returns returns = goodness.ofReturns(new ShapeSpace(family, shape));
    Optional<Fit.Smiles> smiles =
        withQuotes
            ? Optional.of(goodness.ofSmiles(returns, settings.ksWeight()))
            : Optional.empty();
    notes.addAll(estimate.notes());
    return model.withFit(
        new Fit(data.date(), returns, smiles, estimate.search(), plugins, notes),
        settings.filter(),
        data.simulated());
  }
}
