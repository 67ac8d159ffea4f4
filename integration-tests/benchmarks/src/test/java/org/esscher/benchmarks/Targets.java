package org.esscher.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.esscher.io.BacktestFile;

/** The jobs for which we have a goal, each beside that goal. */
final class Targets {
  private static final String NSE =
      " --rate 0.06 --prices " + RealData.file("nse50", "prices.csv") + " --vols ";
  private static final String US =
      " --min-history 250 --prices " + RealData.file("us500", "prices.csv");
  private static final String STUDY = Suites.SCRATCH + "study";

  private Targets() {}

  static void run() throws Exception {
    Timings.header("Work", "Time", "Against the baseline", "Goal");
    double mgh = Suites.number(Suites.baseline("mgh"), "seconds");
    String calibrate = " calibrate --date 2026-01-21" + NSE + RealData.file("nse50", "vols.csv");
    versus(
        "One cold MGH double calibration of nse50",
        Timings.cold(7, 1, "./esscher" + calibrate),
        mgh,
        "12x");
    versus("The same from the zip", Timings.cold(7, 1, unzipped() + calibrate), mgh, "12x");
    versus("The same, warm, best of 100", bestWarm(100), mgh, "200x");

    double mnts = Suites.number(Suites.baseline("mnts"), "seconds");
    double weeks =
        study(
            3, 1, " --strategies ma:mnts:double" + NSE + RealData.file("nse50", "vols-daily.csv"));
    long dates =
        BacktestFile.read(Path.of(STUDY, "backtest.json")).rebalances().stream()
            .filter(date -> !date.fits().isEmpty())
            .count();
    versus(
        "A short study, cold: ma:mnts:double on " + dates + " weeks of nse50",
        weeks,
        dates * mnts,
        "30x");
    alone(
        "The paper's study: seven strategies, 410 dates, 50 assets",
        study(1, 1, Suites.market("--assets 50 --days 3550")),
        "45 s");

    String large = Suites.market("--assets 500 --days 1500");
    for (String model : List.of("mnts", "mgh")) {
      alone(
          "Double calibration of 500 assets, cold, " + model,
          Timings.cold(3, 1, "./esscher calibrate --date 2025-12-31 --model " + model + large),
          "4 s");
    }
    alone(
        "us500 with short histories and the dynamic filter, cold, in 1 GB",
        Timings.cold(3, 1, "./esscher portfolio --filter dynamic" + US),
        "6 s");
    alone(
        "A weekly study of the same, mv and ma:mgh+dynamic, from 2020, in 2 GB",
        study(1, 2, " --strategies mv,ma:mgh+dynamic --start 2020-01-01" + US),
        "480 s");
  }

  private static String unzipped() throws Exception {
    String folder = Suites.SCRATCH + "zip";
    Timings.output(
        "rm -rf %1$s && mkdir -p %1$s && unzip -q bundles/product/target/esscher-*.zip -d %1$s"
            .formatted(folder),
        "");
    return folder + "/*/bin/esscher";
  }

  private static double study(int runs, int heap, String flags) throws Exception {
    return Timings.cold(
        runs, heap, "rm -rf " + STUDY + " && ./esscher backtest --out " + STUDY + flags);
  }

  private static double bestWarm(int rounds) {
    CalibrationBenchmark benchmark = new CalibrationBenchmark();
    benchmark.model = "mgh";
    benchmark.read();
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      long began = System.nanoTime();
      benchmark.fresh();
      least = Math.min(least, (System.nanoTime() - began) / 1e9);
    }
    return least;
  }

  private static void versus(String work, double seconds, double baseline, String goal) {
    Timings.row(work, Timings.time(seconds), Timings.figure(baseline / seconds) + "x", goal);
  }

  private static void alone(String work, double seconds, String goal) {
    Timings.row(work, Timings.time(seconds), "", goal);
  }
}
