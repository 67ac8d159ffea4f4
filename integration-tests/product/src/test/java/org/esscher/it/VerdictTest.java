package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.Workflow;
import org.esscher.api.Filter;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Warning;
import org.esscher.io.CsvOutput;
import org.esscher.io.ModelFile;
import org.esscher.io.market.MarketFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is known of a model reaches its user, through every call and file. */
class VerdictTest {
  private static final Esscher ESSCHER = Models.ESSCHER;

  @TempDir private Path folder;

  @Test
  void weeklyRowsAreReadAsWeeksInJavaToo() {
    Market weekly = Market.of(new MarketFiles(note -> {}).prices(Project.fault("weekly.csv")));
    Model model = ESSCHER.calibrate(Window.LATEST.of(weekly), Calibration.of("normal"));
    assertThat(model.periodsPerYear()).isEqualTo(52);
    // NumPy's deviation of the file's log-returns, times the root of 52.
    assertThat(model.diffusion().sigma().get(0) * Math.sqrt(52)).isCloseTo(0.192, within(5e-4));
  }

  @Test
  void theBestRatioCountsFromTheMarketsRate() {
    Market market =
        Market.of(new MarketFiles(note -> {}).prices(Project.shared("data/us20-atm/prices.csv")))
            .withAssets(List.of("AAPL", "KO", "PG"))
            .withRate(0.08);
    Selection selection =
        ESSCHER.select(
            market,
            Request.DEFAULT
                .withCalibration(Calibration.of("normal"))
                .withMandate(Mandate.DEFAULT.withRule(Mandate.Rule.MAX_RATIO)));
    assertThat(selection.mandate().riskFree()).hasValue(0.08);
    // From SciPy's SLSQP.
    assertThat(selection.portfolio().weights().toArray())
        .containsExactly(new double[] {0.9640, 0, 0.0360}, within(1e-4));
  }

  @Test
  void anUnconvergedFitMarksAllThatIsMadeFromIt() {
    Market market = ESSCHER.simulate(new Simulation(2, 300, 1, Optional.of("mnig"), 0)).market();
    Model good =
        ESSCHER.calibrate(Window.LATEST.of(Market.of(market.prices())), Calibration.of("mnig"));
    Fit fit = good.fit().orElseThrow();
    Model bad =
        good.withFit(
            new Fit(
                fit.date(),
                fit.returns(),
                fit.smiles(),
                new Fit.Search(false, 1, 1),
                fit.plugins(),
                fit.notes()),
            Filter.NONE,
            true);
    assertThat(ESSCHER.portfolio(good, Mandate.DEFAULT).warnings()).isEmpty();
    assertThat(ESSCHER.portfolio(bad, Mandate.DEFAULT).notes())
        .anyMatch(note -> note.contains("did not converge"));

    Path saved = folder.resolve("bad.json");
    Path both = folder.resolve("both.json");
    Path back = folder.resolve("back.json");
    Path prices = folder.resolve("prices.csv");
    ModelFile.write(bad, saved);
    CsvOutput.prices(market.prices(), prices);
    Run.of("transform", saved, "--rate 0.03 --out", both).succeeded();
    Run.of("transform", both, "--to historical --prices", prices, "--out", back).succeeded();
    for (Path file : List.of(saved, both, back)) {
      assertThat(Run.parse(Project.read(file)).get("fit").get("converged").asBoolean(true))
          .isFalse();
      Run run = Run.of("portfolio --json", file, "--report", folder.resolve("page.html"));
      assertThat(Run.codes(run.json())).containsExactly(Warning.NOT_CONVERGED);
      assertThat(run.err()).containsOnlyOnce("did not converge");
      assertThat(Project.read(folder.resolve("page.html"))).contains("did not converge");
      Run.of("risk --weights equal --strict", file).refused(3, "--strict");
    }
  }

  @Test
  void aMisspeltKeyIsRefusedAndAnotherIsNoted() {
    Run.of("risk --weights equal", Project.fault("misspelt.json"))
        .refused(2, "periodPerYear", "periodsPerYear");
    Path mended =
        Project.write(
            folder.resolve("model.json"),
            Project.read(Project.fault("misspelt.json"))
                .replace("\"periodPerYear\"", "\"desk\": \"rates\", \"periodsPerYear\""));
    Run run = Run.of("risk --weights equal --json", mended);
    assertThat(run.json().get("yearlyReturn").doubleValue()).isCloseTo(52 * 0.002, within(1e-12));
    assertThat(run.err()).contains("desk");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anInterruptEndsACalibrationAndTheInstanceGoesOn(int threads) {
    Thread caller = Thread.currentThread();
    AtomicBoolean armed = new AtomicBoolean(true);
    Esscher esscher =
        ESSCHER
            .withThreads(threads)
            .withProgress(
                line -> {
                  if (armed.getAndSet(false)) {
                    caller.interrupt();
                  }
                });
    Market market = ESSCHER.simulate(new Simulation(4, 300, 1, Optional.of("mnig"), 0.01)).market();
    Workflow workflow = esscher.workflow(market);
    Throwable failure = catchThrowable(() -> workflow.select(Request.DEFAULT));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure)
        .isInstanceOf(CancellationException.class)
        .hasMessageContaining("interrupted");
    assertThat(workflow.select(Request.DEFAULT).portfolio().weights())
        .isEqualTo(ESSCHER.select(market, Request.DEFAULT).portfolio().weights());
  }
}
