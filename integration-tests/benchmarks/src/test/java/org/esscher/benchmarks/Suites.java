package org.esscher.benchmarks;

import static org.esscher.benchmarks.Timings.header;
import static org.esscher.benchmarks.Timings.row;
import static org.esscher.benchmarks.Timings.time;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.esscher.OptionPrice;
import org.esscher.io.CsvOutput;

/** Runs the suites that are named, or all of them. */
public final class Suites {
  static final String SCRATCH = "integration-tests/benchmarks/target/markets/";

  private Suites() {}

  public static void main(String[] names) throws Exception {
    Map<String, Suite> suites = new LinkedHashMap<>();
    suites.put("targets", Targets::run);
    suites.put("calibration", Suites::calibration);
    suites.put("pricing", Suites::pricing);
    suites.put("portfolio", Suites::portfolio);
    suites.put("book", BookBenchmark::run);
    suites.put("filter", Suites::filter);
    suites.put("surface", Surfaces::run);
    suites.put("reading", Suites::reading);
    suites.put("python", Suites::python);
    suites.put("scaling", Scaling::run);
    suites.put("sweep", Sweep::run);
    if (!suites.keySet().containsAll(List.of(names))) {
      throw new IllegalArgumentException("The suites are " + suites.keySet());
    }
    for (String name : names.length == 0 ? suites.keySet() : List.of(names)) {
      if (!RealData.isPresent()
          && List.of("targets", "calibration", "surface", "book", "python", "sweep")
              .contains(name)) {
        System.out.println("\nLeft out " + name + ": there is no data in " + RealData.FOLDER);
      } else {
        suites.get(name).run();
      }
    }
  }

  private static void calibration() throws Exception {
    Map<String, Double> warm = Timings.warm(CalibrationBenchmark.class);
    header("Work", "Time", "Baseline", "Speed-up");
    for (String model : List.of("mnts", "mgh")) {
      String baseline = baseline(model);
      CalibrationBenchmark check = new CalibrationBenchmark();
      check.model = model;
      check.read();
      versus(
          "Double calibration, " + model, warm.get("fresh " + model), number(baseline, "seconds"));
      versus(
          String.format(
              Locale.ROOT,
              "The next date, at %.4f of a fresh start's objective",
              check.nextDateObjectiveRatio()),
          warm.get("nextDate " + model),
          warm.get("fresh " + model));

      versus("EM alone", warm.get("em " + model), number(baseline, "emSeconds"));
    }
    versus(
        "Double calibration, CTS by its exponent alone, against ours",
        warm.get("fresh bare-cts"),
        warm.get("fresh mnts"));
    versus("EM alone, the same", warm.get("em bare-cts"), warm.get("em mnts"));
  }

  private static void pricing() throws Exception {
    Map<String, Double> warm = Timings.warm(PricingBenchmark.class);
    PricingBenchmark prices = new PricingBenchmark();
    header("Pricer", "Time for an option", "Largest error over spot");
    row(
        "Esscher",
        time(warm.get("ours") / 21),
        (float)
            PricingBenchmark.largestError(
                prices.ours().stream().mapToDouble(OptionPrice::call).toArray()));
    row(
        "finmath-lib",
        time(warm.get("finmath") / 21),
        (float) PricingBenchmark.largestError(prices.finmath()));
  }

  private static void portfolio() throws Exception {
    header("Work and assets", "Time");
    Timings.warm(PortfolioBenchmark.class).forEach((name, seconds) -> row(name, time(seconds)));
  }

  private static void filter() throws Exception {
    header("Filter and assets", "Time");
    Timings.warm(FilterBenchmark.class).forEach((name, seconds) -> row(name, time(seconds)));
  }

  private static void reading() throws Exception {
    header("One date out of an option chain, in a 512 MB heap", "Time");
    Path file = Files.createDirectories(Path.of(SCRATCH)).resolve("chain.csv");
    for (int days : new int[] {100, 1000}) {
      CsvOutput.write(
          file,
          List.of("date", "ticker", "days", "type", "strike", "spot", "bid", "ask", "volume"),
          IntStream.range(0, 4400 * days)
              .mapToObj(
                  k ->
                      List.of(
                          LocalDate.EPOCH.plusDays(k / 4400),
                          "ASSET" + k / 110 % 40,
                          30,
                          "call",
                          100 + k % 110 / 4.0,
                          100,
                          0.5,
                          0.55,
                          1000)));
      long began = System.nanoTime();
      Timings.output("./esscher inspect --rate 0.03 --date 1970-03-02 --vols " + file, "-Xmx512m");
      row(Files.size(file) / 1_000_000 + " MB", time((System.nanoTime() - began) / 1e9));
    }
    Files.delete(file);
  }

  private static void python() throws Exception {
    System.out.println(
        Timings.output(
            ". python/interpreter && has jpype pandas build && python/build --built >/dev/null && PYTHONPATH=python/target/wheel $python python/benchmarks/warm.py "
                + RealData.file("nse50", ""),
            ""));
  }

  /** Simulates a market, and returns the options that read it. */
  static String market(String size) throws Exception {
    String folder = SCRATCH + size.replaceAll("\\W", "");
    Timings.output("rm -rf " + folder + " && ./esscher simulate " + size + " --out " + folder, "");
    return " --prices "
        + folder
        + "/prices.csv --vols "
        + folder
        + "/vols.csv --rate "
        + folder
        + "/rates.csv";
  }

  private static void versus(String work, double seconds, double baseline) {
    row(work, time(seconds), time(baseline), Timings.figure(baseline / seconds) + "x");
  }

  /** Runs the NumPy baseline on the date of {@link CalibrationBenchmark}, and returns its JSON. */
  static String baseline(String model) throws Exception {
    return Timings.output(
        "python3 "
            + RealData.FOLDER.resolve("reference/baseline.py")
            + " nse50 2026-01-21 0.06 "
            + model,
        "");
  }

  static double number(String json, String key) {
    return Double.parseDouble(
        Pattern.compile("\"" + key + "\": ([0-9.]+)")
            .matcher(json)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }

  private interface Suite {
    void run() throws Exception;
  }
}
