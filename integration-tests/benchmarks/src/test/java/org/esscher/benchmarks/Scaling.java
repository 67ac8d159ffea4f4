package org.esscher.benchmarks;

import static org.esscher.benchmarks.Timings.header;
import static org.esscher.benchmarks.Timings.row;
import static org.esscher.benchmarks.Timings.time;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.Quote;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;

/** How a double calibration's time and memory grow. Each size runs in JVMs of its own. */
public final class Scaling {
  private static final int[][] SIZES = {
    {50, 1500, 10},
    {150, 1500, 10},
    {500, 1500, 10},
    {50, 4500, 10},
    {50, 15_000, 10},
    {50, 1500, 30},
    {50, 1500, 100}
  };

  private Scaling() {}

  static void run() throws Exception {
    header("Assets", "Window", "Quotes for each", "Time", "Least heap");
    for (int[] size : SIZES) {
      String java =
          "java -XX:+UseSerialGC -cp '"
              + System.getProperty("java.class.path")
              + "' -Xmx%dm "
              + Scaling.class.getName()
              + " "
              + size[0]
              + " "
              + size[1]
              + " "
              + size[2]
              + " %d";
      int heap = 16;
      while (!Timings.output(String.format(Locale.ROOT, java, heap, 1) + " || true", "")
              .matches("[0-9.E-]+\\s*")
          && heap < 4096) {
        heap *= 2;
      }
      row(
          size[0],
          size[1],
          size[2],
          time(
              Double.parseDouble(
                  Timings.output(
                      String.format(Locale.ROOT, java, 1024, size[0] < 500 ? 12 : 3), ""))),
          heap + " MB");
    }
  }

  /** Takes assets, days, quotes and rounds, and prints the seconds of the quickest round. */
  public static void main(String[] arguments) {
    int[] size = Arrays.stream(arguments).mapToInt(Integer::parseInt).toArray();
    Esscher esscher = Esscher.load();
    Snapshot data = snapshot(esscher, size[0], size[1], size[2]);
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < size[3]; round++) {
      long began = System.nanoTime();
      if (!esscher.calibrate(data, Calibration.DEFAULT).fit().orElseThrow().search().converged()) {
        throw new IllegalStateException("The calibration did not converge.");
      }
      least = Math.min(least, (System.nanoTime() - began) / 1e9);
    }
    System.out.println(least);
  }

  private static Snapshot snapshot(Esscher esscher, int assets, int days, int quotes) {
    Simulation.Result world =
        esscher.simulate(new Simulation(assets, days, 1, Optional.empty(), 0));
    Snapshot plain = Window.LATEST.withSize(days).of(world.market());
    Random noise = new Random(1);
    Vector strikes = Vector.of(quotes / 2, i -> 0.9 + 0.2 * i / (quotes / 2 - 1));
    List<List<Quote>> smiles =
        plain.assets().stream()
            .map(
                asset ->
                    Stream.of(1 / 12.0, 0.25)
                        .flatMap(
                            years ->
                                esscher.price(world.truth(), asset, 1, years, strikes).stream()
                                    .map(
                                        price ->
                                            new Quote(
                                                years,
                                                price.strike(),
                                                price.impliedVol().orElseThrow()
                                                    * Math.exp(0.01 * noise.nextGaussian()))))
                        .toList())
            .toList();
    return new Snapshot(
        plain.date(), plain.assets(), plain.returns(), smiles, plain.carry(), true, List.of());
  }
}
