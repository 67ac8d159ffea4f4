package org.esscher;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
  private final Toolset tools;
  private final Snapshot data;
  private final Calibration settings;
  private final Subordinator family;
  private final List<Parameter> shape;

  Fitter(Toolset tools, Snapshot data, Calibration settings) {
    this.tools = tools;
    this.data = data;
    this.settings = settings;
    family = tools.catalogue().choose(Subordinator.class, settings.model());
    shape = shape(family, settings.ranges());
  }

  private static List<Parameter> shape(Subordinator family, Map<String, Interval> ranges) {
    List<String> names = family.shape().stream().map(Parameter::name).toList();
    for (String name : ranges.keySet()) {
      if (!names.contains(name)) {
        throw new InvalidInputException(
            "The "
                + family.modelName()
                + " model searches over "
                + names
                + ", so "
                + name
                + " has no range to set.");
      }
    }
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
      return measured(run(calibrator, Optional.empty(), previous), false, plugins, notes);
    }
    if (!data.hasQuotes()) {
      throw new InvalidInputException(
          "The "
              + calibrator.id()
              + " calibrator needs option quotes. Give them with --vols, or take another calibrator.");
    }
    Estimate first =
        run(
            tools
                .catalogue()
                .choose(Calibrator.class, Optional.empty(), each -> !each.usesQuotes()),
            Optional.empty(),
            previous);
    Estimate second =
        run(
            calibrator,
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
    return measured(new Estimate(second.model(), search, second.notes()), true, plugins, notes);
  }

  private Estimate run(
      Calibrator calibrator, Optional<Model> historicalFit, Optional<Model> previous) {
    return calibrator.calibrate(
        new CalibrationTask(
            data,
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
        new Fit(data.date(), returns, smiles, estimate.search(), plugins, notes), data.simulated());
  }
}
