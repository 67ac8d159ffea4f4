package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.io.BacktestTables;
import org.esscher.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What was released stays. The files under {@code released} were made from simulated data: add to
 * them, but never change or remove what they hold.
 */
class PromisesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model-1-historical.json",
        "model-1-double.json",
        "model-1-by-hand.json",
        "model-2-self-similar.json",
        "model-2-surface.json"
      })
  void modelFilesOpenWhole(String name) {
    ModelFile.write(ModelFile.read(RELEASED.resolve(name)), folder.resolve(name));
    expectKept(
        Run.parse(Project.read(RELEASED.resolve(name))),
        Run.parse(Project.read(folder.resolve(name))),
        "",
        0);
    Run.of("transform --rate 0.02", RELEASED.resolve(name)).succeeded();
  }

  @Test
  void aSavedBacktestOpensWholeAndGivesTheSameResults() {
    Path saved = RELEASED.resolve("backtest-1.json");
    JsonNode results = Run.of("backtest --json", saved, "--out", folder).json();
    expectKept(
        Run.parse(Project.read(saved)),
        Run.parse(Project.read(folder.resolve("backtest.json"))),
        "",
        0);
    expectKept(
        Run.parse(Project.read(RELEASED.resolve("backtest-1-results.json"))), results, "", 1e-9);
  }

  /** Every value but the format's version must still be there; new keys are welcome. */
  private static void expectKept(JsonNode old, JsonNode now, String path, double tolerance) {
    if (old.isObject()) {
      old.forEachEntry(
          (key, value) ->
              expectKept(
                  value,
                  key.equals("version") ? value : now.path(key),
                  path + "/" + key,
                  tolerance));
    } else if (old.isArray()) {
      // The differences in a new figure follow the old ones.
      assertThat(path.equals("/differences") ? Math.min(now.size(), old.size()) : now.size())
          .as(path)
          .isEqualTo(old.size());
      IntStream.range(0, old.size())
          .forEach(k -> expectKept(old.get(k), now.get(k), path + "/" + k, tolerance));
    } else if (old.isNumber() && now.isNumber()) {
      assertThat(now.doubleValue()).as(path).isCloseTo(old.doubleValue(), within(tolerance));
    } else {
      assertThat(now).as(path).isEqualTo(old);
    }
  }

  /** A new component would break record patterns, and leave one more constructor for good. */
  @Test
  void exportedRecordsAreFrozen() throws ClassNotFoundException {
    for (String line : Project.read(RELEASED.resolve("records.txt")).lines().toList()) {
      List<String> words = List.of(line.split(" ", -1));
      assertThat(Class.forName(words.get(0)).getRecordComponents())
          .as(words.get(0))
          .extracting(RecordComponent::getName)
          .isEqualTo(words.subList(1, words.size()));
    }
  }

  @Test
  void everyFlagStays() {
    assertThat(flags()).containsAll(Project.read(RELEASED.resolve("flags.txt")).lines().toList());
  }

  @Test
  void everyJsonKeyAndCsvColumnStays() {
    Set<String> keys = keys(folder);
    // A table may gain columns at its end.
    assertThat(Project.read(RELEASED.resolve("keys.txt")).lines())
        .allMatch(
            old -> keys.stream().anyMatch(key -> key.equals(old) || key.startsWith(old + ",")));
  }

  static Set<String> flags() {
    Set<String> flags = new TreeSet<>();
    for (String command : Run.commands()) {
      Pattern.compile("(?m)(?:^ {2,6}(?:-h, )?|^ {6}--[a-z-]+, )(--[a-z-]+)")
          .matcher(Run.of(command, "--help").succeeded().out())
          .results()
          .forEach(flag -> flags.add(command + " " + flag.group(1)));
    }
    return flags;
  }

  static Set<String> keys(Path folder) {
    Path model = RELEASED.resolve("model-1-double.json");
    Path surface = RELEASED.resolve("model-2-surface.json");
    List<String> book =
        Run.split(
            "--benchmark equal --positions",
            Project.write(
                folder.resolve("book.csv"),
                "asset,quantity,price\nSIM01,90,9\nSIM02,-9,9\nSIM03,0,9\nSIM20,9,9"),
            "--sectors",
            Project.write(folder.resolve("sectors.csv"), "SIM01,SIMULATED\nSIM02,SIMULATED"));
    String data = "--sample --assets SIM01,SIM02 --model mnig";
    Set<String> keys = new TreeSet<>();
    for (List<String> command :
        List.of(
            Run.split(
                "portfolio",
                model,
                "--frontier 2 --holdings",
                Project.write(folder.resolve("held.csv"), "SIM01,0.5\nSIM02,0.5")),
            Run.split("calibrate", data),
            Run.split("compare", data),
            Run.split("transform", model, "--rate 0.02"),
            Run.split("price", model, "--asset SIM01 --spot 1 --maturity 1 --strikes 1"),
            Run.split("price", surface, "--basket equal --spot 1 --maturity 1 --strikes 1"),
            Run.split("risk", model, "--weights equal"),
            Run.split(
                "risk", model, book, "--shock SIM01=-0.1 --replay 2025-01-02:2025-02-03 --sample"),
            Run.split(
                "portfolio", model, book, "--max-assets 2 --orders", folder.resolve("orders.csv")),
            Run.split("risk", surface, "--weights equal --law implied"),
            Run.split("transform", surface, "--rate 0.02"),
            Run.split("backtest", RELEASED.resolve("backtest-1.json"), "--out", folder),
            Run.split("simulate", model, "--out", folder.resolve("paths.csv")),
            Run.split("inspect --sample"),
            Run.split("plugins"))) {
      collect(Run.of(command, "--json").json(), command.get(0) + " ", keys);
    }
    Stream.concat(BacktestTables.FILES.stream(), Stream.of("paths.csv", "orders.csv"))
        .forEach(
            name ->
                keys.add(
                    name
                        + " "
                        + Project.read(folder.resolve(name)).lines().findFirst().orElseThrow()));
    return keys;
  }

  private static void collect(JsonNode node, String path, Set<String> keys) {
    if (node.isArray()) {
      node.forEach(element -> collect(element, path + "[]", keys));
    } else if (node.isObject() && !node.isEmpty()) {
      node.forEachEntry(
          (key, value) -> collect(value, path + "/" + (key.startsWith("SIM") ? "*" : key), keys));
    } else {
      keys.add(path);
    }
  }
}
