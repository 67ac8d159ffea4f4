package org.esscher.run.internal.job;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.esscher.internal.setting.Setting;
import org.esscher.io.internal.FileAccess;
import org.esscher.run.internal.Run;

/** The kinds of file that commands write, each known by how it begins. */
enum OutputKind {
  MODEL("a model", "\\s*\\{"),
  WEIGHTS("weights", "asset,weight"),
  SCENARIOS("scenarios", "path,step,"),
  RECORD("a study", "\\s*\\{\\s*\"format\"\\s*:\\s*\"esscher-backtest\""),
  SUMMARY("a study's summary", "strategy,"),
  WEALTH("a study's wealth", "date,"),
  DECISIONS("a study's decisions", "date,strategy,"),
  PAGE("a report", "(?i)<!doctype html");

  private static final int HEAD = 256;

  private final String words;
  private final Pattern start;

  OutputKind(String words, String start) {
    this.words = words;
    this.start = Pattern.compile(start);
  }

  /** Tells whether a file holds anything but an output of this kind. */
  boolean wouldDestroy(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      String head = new String(bytes.readNBytes(HEAD), StandardCharsets.UTF_8);
      return !head.isEmpty() && !start.matcher(head).lookingAt();
    } catch (IOException failure) {
      throw FileAccess.cannot("read", file, failure);
    }
  }

  /** Refuses a file that a run file names for another kind, as it may if commands share it. */
  void refuseAnother(Run run, Setting<Path> out) {
    if (run.values().place(out).isEmpty()) {
      return;
    }
    Path file = run.required(out);
    String name = file.toString().toLowerCase(Locale.ROOT);
    boolean isTable = this == WEIGHTS || this == SCENARIOS;
    boolean misnamed =
        (name.endsWith(".csv") && !isTable) || (name.endsWith(".json") && this != MODEL);
    if (misnamed || wouldDestroy(file)) {
      throw run.refusal(
          "%s: This command writes %s, and %s is meant for something else. Give {out FILE}, which wins over the run file.",
          run.values().place(out).orElseThrow(), words, file);
    }
  }
}
