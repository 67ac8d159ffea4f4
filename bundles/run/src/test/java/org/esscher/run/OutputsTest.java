package org.esscher.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.esscher.api.Remark;
import org.esscher.run.internal.Answer;
import org.esscher.run.internal.Door;
import org.esscher.run.internal.Host;
import org.esscher.run.internal.spec.Spec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An output destroys nothing that is not ours, and no good result with a bad one. */
class OutputsTest {
  private static final Runner RUNNER = Runner.load();

  @TempDir private Path folder;
  private Path study;

  @BeforeEach
  void writePrices() throws IOException {
    study = folder.resolve("study");
    writePrices("prices.csv", 0);
  }

  private Path writePrices(String name, double stillShare) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("date,A,B\n");
    double first = 100;
    double second = 100;
    for (LocalDate day = LocalDate.of(2024, 1, 1); day.getMonthValue() < 7; day = day.plusDays(1)) {
      if (day.getDayOfWeek().getValue() < 6) {
        double vol = random.nextDouble() < stillShare ? 1e-9 : 0.01;
        first *= Math.exp(vol * random.nextGaussian());
        second *= Math.exp(vol * random.nextGaussian());
        text.append(day + "," + first + "," + second + "\n");
      }
    }
    return Files.writeString(folder.resolve(name), text);
  }

  private RunSpec spec(String command) {
    return RunSpec.of(command).with("prices", folder.resolve("prices.csv")).with("window", 100);
  }

  private RunSpec backtest(String strategy) {
    return spec("backtest").with("strategies", strategy).with("out", study);
  }

  private RunSpec shared(String command, String out) throws IOException {
    return spec(command)
        .withFile(Files.writeString(folder.resolve("run.toml"), "out = '" + out + "'"));
  }

  private static Map<Path, String> contents(Path place) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(place)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file));
      }
    }
    return contents;
  }

  @ParameterizedTest
  @ValueSource(strings = {"weights.csv", "summary.csv", "report.html", "backtest.json"})
  void aStudyReplacesNoFileOfTheUsers(String name) throws IOException {
    Path mine = Files.writeString(Files.createDirectory(study).resolve(name), "mine");

    assertThatThrownBy(() -> RUNNER.run(backtest("ew"))).hasMessageContaining(name + " is no part");
    assertThat(contents(study)).isEqualTo(Map.of(mine, "mine"));
  }

  @Test
  void aStudyReplacesAStudyButNotWhatWasPutAmongItsFiles() throws IOException {
    Path notes = Files.writeString(Files.createDirectory(study).resolve("notes.txt"), "mine");
    RUNNER.run(backtest("ew"));
    RUNNER.run(backtest("mv"));
    assertThat(study.resolve("weights.csv")).content().contains("mv").doesNotContain("ew");
    assertThat(notes).hasContent("mine");

    Files.writeString(study.resolve("weights.csv"), "asset,weight\nA,1\n");
    assertThatThrownBy(() -> RUNNER.run(backtest("ew"))).hasMessageContaining("is no part");
  }

  @Test
  void aStudyThatFailsOnEveryDateLeavesTheGoodOne() throws IOException {
    RUNNER.run(backtest("ew"));
    Map<Path, String> good = contents(study);
    List<Remark> heard = new ArrayList<>();

    // No asset earns that rate, so no portfolio has a ratio.
    RunResult failed = RUNNER.run(backtest("mr:normal").with("risk-free", 0.99), heard::add);

    assertThat(failed.isSolved()).isFalse();
    assertThat(heard).extracting(Remark::code).contains("output-kept");
    assertThat(contents(study)).containsAllEntriesOf(good);
  }

  @Test
  void aStudyWhoseLastFileCannotBeWrittenLeavesTheOldOne() throws IOException {
    RUNNER.run(backtest("ew"));
    Map<Path, String> good = contents(study);
    Path page = folder.resolve("page.html");
    Door blocksThePage =
        new Door() {
          @Override
          public void tell(Remark remark) {}

          @Override
          public void show(Answer answer) {
            assertThat(page.toFile().mkdir()).isTrue();
          }
        };
    Spec next = (Spec) backtest("mv").with("report", page);

    assertThatThrownBy(() -> next.run(Host.plain(), blocksThePage))
        .hasMessageContaining("Cannot write");
    assertThat(contents(study)).containsAllEntriesOf(good);
    assertThat(study).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void aFitThatDidNotConvergeLeavesTheGoodModel() throws IOException {
    Path model = folder.resolve("model.json");
    RUNNER.run(spec("calibrate").with("model", "normal").with("out", model));
    String good = Files.readString(model);

    RunSpec spiked =
        spec("calibrate").with("prices", writePrices("still.csv", 0.4)).with("model", "mvg");

    assertThat(RUNNER.run(spiked.with("out", model)).isSolved()).isFalse();
    assertThat(model).hasContent(good);
  }

  @ParameterizedTest
  @ValueSource(strings = {"s3a://bucket/study", "hdfs:///study", "dbfs:/study", "file:/study"})
  void anAddressIsNoLocalFolder(String address) {
    assertThatThrownBy(() -> spec("backtest").with("out", address))
        .hasMessageContaining("is not a path on this machine");
    assertThatThrownBy(() -> spec("backtest").with("out", Path.of(address)))
        .hasMessageContaining("is not a path on this machine");
  }

  @ParameterizedTest
  @CsvSource({
    "portfolio, calibrate, weights.csv",
    "portfolio, calibrate, result",
    "calibrate, portfolio, result",
    "portfolio, backtest, result"
  })
  void commandsThatShareARunFileSpareEachOthersResults(String first, String second, String out)
      throws IOException {
    RUNNER.run(shared(first, out).with("model", "normal"));
    RUNNER.run(shared(first, out).with("model", "normal"));
    String result = Files.readString(folder.resolve(out));

    assertThatThrownBy(() -> RUNNER.run(shared(second, out)))
        .hasMessageContainingAll("run.toml, line 1", "meant for something else");
    assertThat(folder.resolve(out)).hasContent(result);
  }

  @ParameterizedTest
  @CsvSource({"calibrate, weights.csv", "backtest, weights.csv", "portfolio, model.json"})
  void aRunFilesOutputForAnotherCommandIsKnownByItsName(String command, String out) {
    assertThatThrownBy(() -> RUNNER.run(shared(command, out)))
        .hasMessageContaining("meant for something else");
    assertThat(folder.resolve(out)).doesNotExist();
  }
}
