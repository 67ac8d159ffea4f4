package org.esscher.benchmarks;

import static org.esscher.benchmarks.Timings.header;
import static org.esscher.benchmarks.Timings.row;
import static org.esscher.benchmarks.Timings.time;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Window;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.io.CsvOutput;

/** Calibrates every real date that has smiles, afresh and from the date before. */
final class Sweep {
  private static final Path DETAILS = Path.of("integration-tests/benchmarks/target/sweep.csv");

  private Sweep() {}

  static void run() {
    Esscher esscher = Esscher.load();
    List<Day> all = new ArrayList<>();
    header(
        "Market",
        "Model",
        "Dates",
        "Failed or stalled",
        "Median and longest time",
        "Median and worst ARPE",
        "From the date before: median time",
        "Over 0.5% worse, better");
    for (String name : List.of("nse50", "us50", "us20-atm")) {
      Market market =
          RealData.market(name, name.equals("us20-atm") ? "vols.csv" : "vols-daily.csv");
      for (String model : List.of("mnts", "mgh")) {
        List<Day> days = days(esscher, name, market, model);
        all.addAll(days);
        row(
            name,
            model,
            days.size(),
            days.stream().filter(day -> !day.converged()).count(),
            time(rank(days, Day::seconds, 0.5)) + ", " + time(rank(days, Day::seconds, 1)),
            Timings.figure(100 * rank(days, Day::arpe, 0.5))
                + "%, "
                + Timings.figure(100 * rank(days, Day::arpe, 1))
                + "%",
            time(rank(days, Day::resumedSeconds, 0.5)),
            days.stream().filter(day -> day.resumed() > 1.005 * day.fresh()).count()
                + ", "
                + days.stream().filter(day -> day.fresh() > 1.005 * day.resumed()).count());
      }
    }
    CsvOutput.write(
        DETAILS,
        List.of(
            "market",
            "model",
            "date",
            "converged",
            "objective",
            "arpe",
            "seconds",
            "resumedObjective",
            "resumedSeconds"),
        all.stream()
            .map(
                day ->
                    List.of(
                        day.market(),
                        day.model(),
                        day.date(),
                        day.converged(),
                        day.fresh(),
                        day.arpe(),
                        day.seconds(),
                        day.resumed(),
                        day.resumedSeconds())));
    System.out.println("\nEach date is in " + DETAILS);
    if (!all.stream().allMatch(Day::converged)) {
      throw new IllegalStateException("Some calibrations did not converge.");
    }
  }

  private static List<Day> days(Esscher esscher, String name, Market market, String model) {
    List<Day> days = new ArrayList<>();
    Model previous = null;
    for (LocalDate date : market.smiles().byDate().keySet()) {
      Snapshot data = Window.endingOn(date).of(market);
      long began = System.nanoTime();
      Model fresh = esscher.calibrate(data, Calibration.of(model));
      long between = System.nanoTime();
      previous =
          esscher.calibrate(data, Calibration.of(model), previous == null ? fresh : previous);
      Fit fit = fresh.fit().orElseThrow();
      days.add(
          new Day(
              name,
              model,
              date,
              fit.search().converged() && previous.fit().orElseThrow().search().converged(),
              objective(fresh),
              Arrays.stream(fit.smiles().orElseThrow().arpe().toArray())
                  .filter(Double::isFinite)
                  .average()
                  .orElseThrow(),
              (between - began) / 1e9,
              objective(previous),
              (System.nanoTime() - between) / 1e9));
    }
    return days;
  }

  static double objective(Model model) {
    return model.fit().orElseThrow().smiles().orElseThrow().objective();
  }

  private static double rank(List<Day> days, ToDoubleFunction<Day> figure, double share) {
    return days.stream().mapToDouble(figure).sorted().toArray()[(int) (share * (days.size() - 1))];
  }

  private record Day(
      String market,
      String model,
      LocalDate date,
      boolean converged,
      double fresh,
      double arpe,
      double seconds,
      double resumed,
      double resumedSeconds) {}
}
