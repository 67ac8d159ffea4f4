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
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Selection;
import org.esscher.Weights;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunnerTest {
  private static final Runner RUNNER = Runner.load();
  private static final String DATA = "prices = 'prices.csv'\nwindow = 100\n";

  @TempDir private Path folder;

  /** The last ten prices of C stand still. */
  @BeforeEach
  void writePrices() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("date,A,BRK.B,C\n");
    double[] prices = {100, 100, 100};
    List<LocalDate> days =
        LocalDate.of(2024, 1, 1)
            .datesUntil(LocalDate.of(2024, 7, 1))
            .filter(day -> day.getDayOfWeek().getValue() < 6)
            .toList();
    for (LocalDate day : days) {
      double clock = random.nextInt(5) == 0 ? 2 : 1;
      text.append(day);
      for (int j = 0; j < prices.length; j++) {
        boolean still = j == 2 && days.indexOf(day) >= days.size() - 10;
        prices[j] *= still ? 1 : Math.exp(0.01 * clock * random.nextGaussian());
        text.append(',').append(prices[j]);
      }
      text.append('\n');
    }
    Files.writeString(folder.resolve("prices.csv"), text);
  }

  private RunSpec spec(String command, String toml) throws IOException {
    return RunSpec.of(command).withFile(Files.writeString(folder.resolve("run.toml"), toml));
  }

  private static Selection select(RunSpec spec) {
    return RUNNER.run(spec).value(Selection.class).orElseThrow();
  }

  @Test
  void tomlsOwnFormsFillTheRequest() throws IOException {
    Selection found =
        select(
            spec(
                "portfolio",
                DATA
                    + """
            date = 2024-06-03
            assets = ["A", "BRK.B", "C"]
            tail = "10%"
            horizon = 2
            filter = "ewma"
            set.ewma.decay = 0.97
            benchmark = { A = 0.5, BRK.B = 0.5 }
            relative = true
            [bound]
            BRK.B = { max = 0.4 }
            C = [0.1, inf]
            """));

    assertThat(found.model().fit().orElseThrow().date()).isEqualTo(LocalDate.of(2024, 6, 3));
    assertThat(found.options()).containsEntry("ewma.decay", "0.97");
    assertThat(found.mandate().outlook()).isEqualTo(new Outlook(0.1, 2));
    assertThat(found.mandate().relative()).isTrue();
    assertThat(found.mandate().benchmark()).contains(Weights.of(Map.of("A", 0.5, "BRK.B", 0.5)));
    assertThat(found.mandate().limits().bounds())
        .isEqualTo(
            Map.of(
                "BRK.B",
                new Interval(Double.NEGATIVE_INFINITY, 0.4),
                "C",
                new Interval(0.1, Double.POSITIVE_INFINITY)));
  }

  @Test
  void aLaterSettingWinsButLiftsNoOtherLimit() throws IOException {
    Files.writeString(
        folder.resolve("m.json"), "{\"tail\": 0.2, \"horizon\": 3, \"maxWeight\": 0.9}");
    RunSpec file =
        spec(
            "portfolio",
            DATA + "mandate = 'm.json'\ntail = 0.1\nhorizon = 2\nbound = ['A=0:0.5', 'C=0:0.2']");

    Mandate mandate = select(file.with("horizon", 5).with("bound", "A=0:0.6")).mandate();
    assertThat(mandate.outlook()).isEqualTo(new Outlook(0.1, 5));
    assertThat(mandate.limits().maxWeight()).hasValue(0.9);
    assertThat(mandate.limits().bounds())
        .isEqualTo(Map.of("A", new Interval(0, 0.6), "C", new Interval(0, 0.2)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      max_wieght = 0.2          | The nearest is 'max-weight'
      tail = 'much'             | tail: 'much' is not a number
      tail = 0.95               | Did you mean 0.05?
      tail = nan                | is not a number
      tail = [0.01, 0.05]       | is not a number
      max-assets = 2.5          | is not a whole number
      strict = 'yes'            | is not true or false
      date = 2024-06-03T10:00:00 | is not a date
      assets = []               | is empty
      filter = 'ewmaa'          | No filter 'ewmaa'
      set.ewma.dekay = 1        | dekay
      threads = 0               | from 1 to
      bound.A = [0, nan]        | 'NaN' is not a number
      bound.A.mx = 0.1          | The key mx is unknown
      positions = 'nowhere.csv' | There is no file
      out = true                | is not a path
      config = 'other.toml'     | cannot name another
      window = 50               | not valid TOML
      model = mnig              | not valid TOML
      """)
  void aSlipIsRefusedWithItsLine(String line, String phrase) {
    assertThatThrownBy(() -> RUNNER.run(spec("portfolio", DATA + line)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("run.toml, line 3", phrase)
        .hasMessageNotContaining("--");
  }

  @Test
  void aKeyOfAnotherCommandIsSaidToBeUnused() throws IOException {
    assertThat(RUNNER.run(spec("inspect", DATA + "max-weight = 0.5")).remarks())
        .anyMatch(
            remark ->
                remark.code().equals("unused-setting") && remark.text().contains("max-weight"));
  }

  @Test
  void theNearestKeyInAFileMayBeThatOfAnotherCommand() {
    assertThatThrownBy(() -> spec("risk", "max-wieght = 0.2"))
        .hasMessageContaining("The nearest is 'max-weight'");
  }

  @Test
  void aChoiceAmongQuotesIsSaidToBeUnusedWithoutThem() throws IOException {
    assertThat(RUNNER.run(spec("inspect", DATA + "moneyness = [0.9, 1.1]")).remarks())
        .filteredOn(remark -> remark.code().equals("unused-setting"))
        .extracting(Remark::subject)
        .containsExactly("moneyness");
  }

  @Test
  void weightsThatAreWrittenInPercentAreReadAsThat() throws IOException {
    String toml =
        DATA + "model = 'normal'\nbenchmark = { A = 60, C = 40 }\nholdings = { a = 75, CASH = 25 }";
    Selection found = select(spec("portfolio", toml));

    assertThat(found.mandate().benchmark()).contains(Weights.of(Map.of("A", 0.6, "C", 0.4)));
    assertThat(found.mandate().holdings()).contains(Map.of("A", 0.75));
    assertThat(found.remarks()).extracting(Remark::code).contains("weight-unit");
  }

  @Test
  void aLaterLimitSetsOnlyTheEndThatItGives() throws IOException {
    Files.writeString(
        folder.resolve("mandate.json"),
        """
        {"bounds": {"BRK.B": {"max": 0.1}}, "groups": {"Tech": {"assets": ["A"], "max": 0.3}}}
        """);
    String toml = DATA + "model = 'normal'\nmandate = 'mandate.json'\nbound.C = { max = 0.8 }";
    RunSpec spec =
        spec("portfolio", toml)
            .with("bound", List.of("brk-b=0.02:", "C=0.1:"))
            .with("group", "tech=a:0.05:");
    Limits limits = select(spec).mandate().limits();

    assertThat(limits.bounds())
        .isEqualTo(Map.of("BRK.B", new Interval(0.02, 0.1), "C", new Interval(0.1, 0.8)));
    assertThat(limits.groups())
        .containsExactly(new Limits.Group("tech", List.of("A"), new Interval(0.05, 0.3)));
    assertThatThrownBy(() -> select(spec.with("bound", "C=0.9:")))
        .hasMessageContaining("Give both ends");
  }

  @Test
  void aStudySaysWhichSettingsNoStrategyUses() throws IOException {
    String toml =
        """
        strategies = ['ew']
        assets = ['a', 'brk/b']
        measure = 'evar'
        risk-free = 0.03
        dividends = 0.01
        premium = 0.05
        filter = 'ewma'
        unit.rate = 'percent'
        """;
    assertThat(RUNNER.run(spec("backtest", DATA + toml)).remarks())
        .filteredOn(remark -> remark.code().equals("unused-setting"))
        .extracting(Remark::subject)
        .containsExactlyInAnyOrder(
            "measure", "risk-free", "dividends", "premium", "filter", "unit");
  }

  @Test
  void outputsLieBesideTheRunFileAndNeverReplaceIt() throws IOException {
    RUNNER.run(spec("portfolio", DATA + "out = 'weights.csv'"));
    assertThat(folder.resolve("weights.csv")).content().startsWith("asset,weight");

    String toml = DATA + "out = 'run.toml'";
    assertThatThrownBy(() -> RUNNER.run(spec("portfolio", toml)))
        .isInstanceOf(InvalidInputException.class);
    assertThat(folder.resolve("run.toml")).hasContent(toml);
  }

  @Test
  void anEmptyListOfReturnsDoesNotMakePricesReturns() throws IOException {
    assertThat(RUNNER.run(spec("inspect", DATA + "returns = []")).json())
        .isEqualTo(RUNNER.run(spec("inspect", DATA)).json());
  }

  @Test
  void theListenerTheResultTheDocumentAndThePageGetTheSameRemarks() throws IOException {
    Files.writeString(folder.resolve("w.csv"), "asset,weight\nA,60\nC,40\n");
    List<Remark> heard = new ArrayList<>();
    RunResult result =
        RUNNER.run(spec("risk", DATA + "weights = 'w.csv'\nreport = 'page.html'"), heard::add);

    assertThat(result.remarks())
        .isEqualTo(heard)
        .anyMatch(remark -> remark.code().equals("stale-run"));
    assertThat(heard).anyMatch(remark -> remark.text().contains("w.csv"));
    assertThat(result.json()).contains("stale-run", "w.csv");
    assertThat(folder.resolve("page.html")).content().contains("stand still", "run.toml");
  }

  @Test
  void anUnknownCommandOrKeyIsRefusedAtOnce() {
    assertThatThrownBy(() -> RunSpec.of("portfolo")).hasMessageContaining("Known: portfolio");
    assertThatThrownBy(() -> RunSpec.of("risk").with("tial", 0.1))
        .hasMessageContaining("The nearest is 'tail'");
  }

  @Test
  void returnsAloneSaysThatThePricesAreReturns() {
    assertThatThrownBy(() -> RUNNER.run(spec("inspect", DATA + "returns = true")))
        .hasMessageContaining("every value is positive");
  }

  @Test
  void aBadValueUnderAHeadingIsRefusedWithItsOwnLine() {
    assertThatThrownBy(() -> spec("risk", "[shock]\nA = -0.1\nC = 'a lot'"))
        .hasMessageContaining("line 3, shock: C: 'a lot' is not a number");
  }

  @Test
  void noOutputReplacesAFileThatTheRunFileNamesForAnotherCommand() throws IOException {
    Path book = Files.writeString(folder.resolve("book.csv"), "asset,value\nA,100\n");
    RunSpec spec =
        spec("calibrate", DATA + "model = 'normal'\npositions = 'book.csv'\n").with("out", book);
    assertThatThrownBy(() -> RUNNER.run(spec)).hasMessageContaining("book.csv");
    assertThat(book).hasContent("asset,value\nA,100");
  }

  @Test
  void aProgramMayGiveAnArrayButNoBoundThatIsNotANumber() throws IOException {
    RunSpec spec = spec("portfolio", DATA + "model = 'normal'\n");
    assertThat(select(spec.with("assets", new String[] {"A", "C"})).portfolio().assets())
        .containsExactly("A", "C");
    assertThatThrownBy(() -> spec.with("bound", Map.of("A", List.of(0, Double.NaN))))
        .hasMessageContaining("'NaN' is not a number");
  }
}
