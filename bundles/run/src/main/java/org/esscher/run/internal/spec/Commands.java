package org.esscher.run.internal.spec;

import java.util.List;
import org.esscher.api.InvalidInputException;
import org.esscher.run.internal.Command;
import org.esscher.run.internal.job.BacktestJob;
import org.esscher.run.internal.job.CalibrateJob;
import org.esscher.run.internal.job.CompareJob;
import org.esscher.run.internal.job.InspectJob;
import org.esscher.run.internal.job.PortfolioJob;
import org.esscher.run.internal.job.PriceJob;
import org.esscher.run.internal.job.RiskJob;
import org.esscher.run.internal.job.SimulateJob;
import org.esscher.run.internal.job.TransformJob;

/** The commands that every door has. Each is loaded only if it is asked for. */
public final class Commands {
  public static final List<String> NAMES =
      List.of(
          "portfolio",
          "calibrate",
          "transform",
          "price",
          "risk",
          "backtest",
          "compare",
          "simulate",
          "inspect");

  private Commands() {}

  public static Command named(String name) {
    return switch (name) {
      case "portfolio" -> new Command(name, PortfolioJob.SETTINGS, PortfolioJob::run);
      case "calibrate" -> new Command(name, CalibrateJob.SETTINGS, CalibrateJob::run);
      case "transform" -> new Command(name, TransformJob.SETTINGS, TransformJob::run);
      case "price" -> new Command(name, PriceJob.SETTINGS, PriceJob::run);
      case "risk" -> new Command(name, RiskJob.SETTINGS, RiskJob::run);
      case "backtest" -> new Command(name, BacktestJob.SETTINGS, BacktestJob::run);
      case "compare" -> new Command(name, CompareJob.SETTINGS, CompareJob::run);
      case "simulate" -> new Command(name, SimulateJob.SETTINGS, SimulateJob::run);
      case "inspect" -> new Command(name, InspectJob.SETTINGS, InspectJob::run);
      default ->
          throw new InvalidInputException(
              "There is no command '" + name + "'. Known: " + String.join(", ", NAMES) + ".");
    };
  }
}
