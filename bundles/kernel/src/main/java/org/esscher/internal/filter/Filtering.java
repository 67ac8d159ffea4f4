package org.esscher.internal.filter;

import java.util.List;
import org.esscher.Calibration;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Quote;
import org.esscher.api.Remedy;
import org.esscher.api.Snapshot;
import org.esscher.internal.Memo;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.law.Ragged;
import org.esscher.spi.Optimizer;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.Workers;

/**
 * One run of a filter, whose answer is checked before any calibrator sees it.
 *
 * @param periodsPerYear its rows in a year
 * @param remarks what the filter has to say
 */
public record Filtering(
    Snapshot data, double periodsPerYear, Toolset tools, RemarkCollector remarks)
    implements ReturnFilter.Task {
  /** Fewer returns say nothing of a risk. */
  private static final int LEAST_RETURNS = 20;

  /** Returns the data as a calibration with a filter sees it. */
  public static Snapshot apply(Toolset tools, Snapshot data, Calibration settings) {
    return apply(tools, data, settings, new Memo());
  }

  /** Does the same, but runs a filter only once on windows that differ in nothing that it reads. */
  public static Snapshot apply(Toolset tools, Snapshot data, Calibration settings, Memo memo) {
    double periodsPerYear = settings.forDates(data.periodsPerYear()).periodsPerYear();
    ReturnFilter filter = tools.get(ReturnFilter.class, settings.filterId());
    if (filter.usesQuotes() && !data.hasQuotes()) {
      throw new InvalidInputException(
              "The filter %s needs option quotes. Give them, or take another filter."
                  .formatted(filter.id()))
          .mendedBy(Remedy.GIVE_QUOTES);
    }
    requireTaken(data, filter.takesMissingReturns(), "filter " + filter.id());
    List<List<Quote>> read = filter.usesQuotes() ? data.quotes() : List.of();
    List<Object> inputs =
        List.of(filter.id(), periodsPerYear, data.date(), data.assets(), data.returns(), read);
    Filtering task = new Filtering(data, periodsPerYear, tools, new RemarkCollector());
    Answer answer =
        memo.once(Answer.class, inputs, () -> new Answer(filter.apply(task), task.remarks()));
    RemarkCollector remarks = new RemarkCollector().add(data.remarks()).add(answer.remarks().all());
    Matrix returns = answer.returns();
    if (returns.columns() != data.assets().size()
        || returns.rows() > data.returns().rows()
        || returns.rows() < data.assets().size() + 2
        || !hasSameGaps(returns, data.returns())) {
      throw new NoSolutionException(
          "The filter %s did not give a finite return for each asset on enough days. Take another filter, or mend it."
              .formatted(filter.id()));
    }
    requireHistoriesKept(data, returns, filter.id());
    return new Snapshot(
        data.date(),
        data.assets(),
        returns,
        data.quotes(),
        data.carry(),
        data.simulated(),
        remarks.notes(),
        data.periodsPerYear(),
        remarks.warnings());
  }

  /** Refuses to hand missing returns to a plug-in that does not take them. */
  public static void requireTaken(Snapshot data, boolean taken, String plugin) {
    if (!taken && !data.isComplete()) {
      throw new InvalidInputException(
          "The %s cannot work on a window with missing returns. Take another, or set no least history."
              .formatted(plugin));
    }
  }

  private static void requireHistoriesKept(Snapshot data, Matrix filtered, String filter) {
    int[] left = Ragged.counts(filtered);
    for (int j = 0; j < left.length; j++) {
      if (left[j] < Math.min(LEAST_RETURNS, filtered.rows())) {
        throw new InvalidInputException(
            "The filter %s leaves out the first days, and with them all but %s returns of %s. Leave it out, or raise the least history."
                .formatted(filter, left[j], data.assets().get(j)));
      }
    }
  }

  /** A filter may leave out the first days, and must neither invent a return nor lose one. */
  private static boolean hasSameGaps(Matrix filtered, Matrix raw) {
    int skipped = raw.rows() - filtered.rows();
    for (int day = 0; day < filtered.rows(); day++) {
      for (int j = 0; j < filtered.columns(); j++) {
        double own = filtered.get(day, j);
        if (Double.isNaN(raw.get(skipped + day, j)) ? !Double.isNaN(own) : !Double.isFinite(own)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public Optimizer optimizer() {
    return tools.optimizer();
  }

  @Override
  public Workers workers() {
    return tools.workers();
  }

  private record Answer(Matrix returns, RemarkCollector remarks) {}

  /** Returns the data as a model's calibration saw it. */
  public static Snapshot asFor(Toolset tools, Snapshot data, Model model) {
    Calibration settings =
        Calibration.DEFAULT.withFilter(model.filterId()).withPeriodsPerYear(model.periodsPerYear());
    return apply(tools.asIn(model, model.filterId()), data, settings);
  }
}
