package org.esscher.run.internal.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.esscher.io.BacktestTables;
import org.esscher.run.internal.Run;

/** The folder of a study. Its files have names that a user's own may have too. */
record StudyFolder(Path path) {
  private static final String RECORD = "backtest.json";
  private static final String PAGE = "report.html";

  Path record() {
    return path.resolve(RECORD);
  }

  Path page() {
    return path.resolve(PAGE);
  }

  Path work() {
    return path.resolve("work");
  }

  List<Path> files() {
    return Stream.concat(Stream.of(RECORD, PAGE), BacktestTables.FILES.stream())
        .map(path::resolve)
        .toList();
  }

  boolean holdsStudy() {
    return Files.exists(record());
  }

  /** Refuses a folder in which a study would replace anything but another study. */
  void refuseStrangers(Run run) {
    for (Path file : files()) {
      if (Files.exists(file) && (!holdsStudy() || kindOf(file).wouldDestroy(file))) {
        throw run.refusal(
            "%s is no part of a study, and this one would replace it. Move it, or name another folder.",
            file);
      }
    }
  }

  private static OutputKind kindOf(Path file) {
    return switch (String.valueOf(file.getFileName())) {
      case RECORD -> OutputKind.RECORD;
      case PAGE -> OutputKind.PAGE;
      case "summary.csv" -> OutputKind.SUMMARY;
      case "wealth.csv" -> OutputKind.WEALTH;
      default -> OutputKind.DECISIONS;
    };
  }
}
