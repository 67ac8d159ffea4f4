package org.esscher.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Clocks for the suites: JMH for warm code, and the wall for whole processes. */
final class Timings {
  private Timings() {}

  /**
   * Returns the mean seconds of each benchmark in a class, by its name and parameter, such as
   * {@code em mgh}.
   */
  static Map<String, Double> warm(Class<?> benchmarks) throws RunnerException {
    Map<String, Double> seconds = new TreeMap<>();
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(benchmarks.getSimpleName())
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.SECONDS)
                    .forks(1)
                    .warmupIterations(4)
                    .warmupTime(TimeValue.seconds(2))
                    .measurementIterations(5)
                    .measurementTime(TimeValue.seconds(1))
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()) {
      StringBuilder name = new StringBuilder(result.getPrimaryResult().getLabel());
      result
          .getParams()
          .getParamsKeys()
          .forEach(key -> name.append(' ').append(result.getParams().getParam(key)));
      seconds.put(name.toString(), result.getPrimaryResult().getScore());
    }
    return seconds;
  }

  /** Returns the median seconds of several runs of a command, in a heap of so many gigabytes. */
  static double cold(int runs, int heap, String command) throws IOException, InterruptedException {
    double[] seconds = new double[runs];
    for (int run = 0; run < runs; run++) {
      long began = System.nanoTime();
      output(command, "-Xmx" + heap + "g");
      seconds[run] = (System.nanoTime() - began) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[runs / 2];
  }

  /** Runs a shell command that must succeed, and returns what it printed. */
  static String output(String command, String javaOptions)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", command).redirectErrorStream(true);
    builder.environment().put("ESSCHER_OPTS", javaOptions);
    Process process = builder.start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command + " failed: " + text);
    }
    return text;
  }

  static String time(double seconds) {
    return seconds >= 1
        ? figure(seconds) + " s"
        : seconds >= 1e-3 ? figure(1e3 * seconds) + " ms" : figure(1e6 * seconds) + " us";
  }

  static String figure(double value) {
    return new BigDecimal(value, new MathContext(value >= 100 ? 3 : 2)).toPlainString();
  }

  static void header(String... cells) {
    System.out.println();
    row((Object[]) cells);
    System.out.println("|---".repeat(cells.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }
}
