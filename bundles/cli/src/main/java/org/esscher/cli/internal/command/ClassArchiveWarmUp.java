package org.esscher.cli.internal.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.run.internal.Host;

/**
 * Runs the usual commands on a small market. The build lists the classes that this loads, and the
 * launcher archives them for a faster start.
 */
public final class ClassArchiveWarmUp {
  private ClassArchiveWarmUp() {}

  /** Takes a folder to work in. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory(Path.of(arguments[0]), "warm-up");
    String data = " --prices @prices.csv --vols @vols.csv --rate 0.03 --window 100";
    for (String command :
        List.of(
            "simulate --assets 3 --days 200 --out @",
            "calibrate --json --model mnts --out @model.json" + data,
            "portfolio --filter dynamic --out @weights.csv" + data,
            "risk @model.json --weights @weights.csv",
            "backtest --strategies ma:normal --rebalance 60d" + data)) {
      StringWriter said = new StringWriter();
      String[] words =
          Arrays.stream(command.split(" "))
              .map(
                  word ->
                      word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
              .toArray(String[]::new);
      if (Invocation.run(Host.plain(), new PrintWriter(said), new PrintWriter(said), words)
          != ExitStatus.DONE) {
        throw new IllegalStateException(command + " failed: " + said);
      }
    }
  }
}
