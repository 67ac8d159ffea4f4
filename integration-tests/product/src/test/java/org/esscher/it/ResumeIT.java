package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ResumeIT {
  @TempDir private Path folder;

  @Test
  void aKilledStudyResumesAndGivesTheSameFiles() throws Exception {
    String study =
        "backtest --sample --assets SIM01,SIM02,SIM03,SIM04 --strategies ew,ma:mnts:double --rebalance 1w --threads 1 --out";
    Path killed = folder.resolve("killed");
    Process process =
        new ProcessBuilder(Run.split("sh", Project.PRODUCT.resolve("bin/esscher"), study, killed))
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      while (process.isAlive() && !hasBlock(killed.resolve("work"))) {
        Thread.sleep(5);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(killed.resolve("summary.csv")).doesNotExist();

    assertThat(Run.packaged(study, killed).succeeded().err())
        .contains("dates were taken from saved work");
    Run.packaged(study.replace("--threads 1", "--threads 3"), folder.resolve("whole")).succeeded();
    for (String name :
        List.of("summary.csv", "wealth.csv", "weights.csv", "backtest.json", "report.html")) {
      assertThat(killed.resolve(name))
          .hasSameBinaryContentAs(folder.resolve("whole").resolve(name));
    }
  }

  private static boolean hasBlock(Path work) {
    return Arrays.stream(Objects.requireNonNullElse(work.toFile().list(), new String[0]))
        .anyMatch(name -> name.endsWith(".json"));
  }
}
