package org.esscher.internal.filter;

import java.util.stream.IntStream;
import org.esscher.Calibration;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remedy;
import org.esscher.api.Snapshot;
import org.esscher.internal.Notebook;
import org.esscher.internal.Toolset;
import org.esscher.spi.Optimizer;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.Workers;

/**
 * One run of a filter, whose answer is checked before any calibrator sees it.
 *
 * @param data the window
 * @param periodsPerYear its rows in a year
 * @param tools the plug-ins
 * @param remarks what the window and the filter have to say
 */
public record Filtering(Snapshot data, double periodsPerYear, Toolset tools, Notebook remarks)
    implements ReturnFilter.Task {
  /** Returns the data as a calibration with a filter sees it. */
  public static Snapshot apply(Toolset tools, Snapshot data, Calibration settings) {
    double periodsPerYear = settings.forDates(data.periodsPerYear()).periodsPerYear();
    ReturnFilter filter = tools.get(ReturnFilter.class, settings.filterId());
    if (filter.usesQuotes() && !data.hasQuotes()) {
      throw new InvalidInputException(
              "The filter "
                  + filter.id()
                  + " needs option quotes. Give them, or take another filter.")
          .mendedBy(Remedy.GIVE_QUOTES);
    }
    Notebook remarks = new Notebook().add(data.notes(), data.warnings());
    Matrix returns = filter.apply(new Filtering(data, periodsPerYear, tools, remarks));
    if (returns.columns() != data.assets().size()
        || returns.rows() > data.returns().rows()
        || returns.rows() < data.assets().size() + 2
        || IntStream.range(0, returns.rows())
            .anyMatch(day -> !Double.isFinite(returns.row(day).sum()))) {
      throw new NoSolutionException(
          "The filter "
              + filter.id()
              + " did not give a finite return for each asset on enough days. Take another filter, or mend it.");
    }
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

  @Override
  public Optimizer optimizer() {
    return tools.optimizer();
  }

  @Override
  public Workers workers() {
    return tools.workers();
  }
}
