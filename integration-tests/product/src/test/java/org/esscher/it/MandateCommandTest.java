package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.esscher.api.Model;
import org.esscher.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mandate in flags and in a file. */
class MandateCommandTest {
  private static final Model MODEL = Models.market("mnig", 6, 10, 0).truth();
  private static final Map<String, Double> HELD =
      Map.of("SIM01", 0.4, "SIM02", 0.3, "SIM03", 0.1, "SIM06", 0.15, "GONE", 0.05);

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --group A=SIM01,SIM02:0.6: --group B=SIM03:0.5: --group C=SIM04::0.5 | limits: no short sales, the group A at least 60%, the group B at least 50%. Loosen
      --max-weight 0.2 --group A=SIM01,SIM02:0.5:                          | limits: each weight at most 20%, the group A at least 50%. Loosen
      --bound SIM01=-0.3:-0.2 --max-gross 1.2                              | limits: SIM01 from -30% to -20%, gross exposure at most 120%. Loosen
      --max-weight 0.2 --max-turnover 0.3 --holdings HELD                  | limits: each weight at most 20%, turnover at most 30%. Loosen
      --target-return 0.9                                                  | They allow at most
      --max-turnover 0.3                                                   | --holdings FILE
      --bound SIM1=0:0                                                     | The limits name SIM1
          --bound SIM01=:0.1 --bound SIM01=0.05:                               | Give each name once
      """)
  void anImpossibleMandateIsRefusedNamingWhatConflicts(String options, String phrase) {
    Run.of(
            "portfolio",
            model(),
            options.replace("HELD", ""),
            options.endsWith("HELD") ? holdings() : "")
        .refused(2, phrase);
  }

  @Test
  void aFileSaysWhatTheFlagsSayAndTheTradesArePrinted() {
    Path file =
        Project.write(
            folder.resolve("mandate.json"),
            """
        {"maxWeight": 0.35, "minWeight": -0.1, "maxGross": 1.1, "maxTurnover": 0.5, "cost": 0.0002,
         "bounds": {"SIM04": {"max": 0.05}}, "groups": {"Pair": {"assets": ["SIM01", "SIM02"], "min": 0.6}}}""");
    JsonNode result =
        Run.of("portfolio --json", model(), "--holdings", holdings(), "--mandate", file).json();
    assertThat(result)
        .isEqualTo(
            Run.of(
                    "portfolio --json",
                    model(),
                    "--holdings",
                    holdings(),
                    "--max-weight 0.35 --min-weight -0.1 --max-gross 1.1 --max-turnover 0.5 --cost 0.0002 --bound SIM04=:0.05 --group Pair=SIM01,SIM02:0.6:")
                .json());
    assertThat(result.at("/trades/GONE").doubleValue()).isEqualTo(-0.05);
    assertThat(Run.of("portfolio", model(), "--holdings", holdings()).succeeded().out())
        .containsPattern("Sell +GONE +5.00%");
    Run.of("portfolio", model(), "--mandate", Project.write(file, "{\"maxweight\": 0.2}"))
        .refused(2, "maxweight is unknown");
  }

  private Path model() {
    ModelFile.write(MODEL, folder.resolve("model.json"));
    return folder.resolve("model.json");
  }

  private Path holdings() {
    return Project.write(
        folder.resolve("held.csv"),
        HELD.entrySet().stream()
            .map(each -> each.getKey() + "," + each.getValue() + "\n")
            .collect(Collectors.joining("", "asset,weight\n", "")));
  }
}
