package org.esscher.benchmarks;

import static org.esscher.numerics.internal.Figures.percent;

import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.io.market.MarketFiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Thirty of 500 US stocks, with at most a fifth in any sector, after the calibration; and the
 * rounding of orders in all 500.
 */
@State(Scope.Benchmark)
public class BookBenchmark {
  private final Esscher esscher = Esscher.load();
  private Model model;
  private Request request;

  @Setup
  public void read() {
    MarketFiles files = new MarketFiles(notice -> {});
    model =
        esscher
            .workflow(Market.of(files.prices(RealData.file("us500", "prices.csv"))))
            .model(Request.DEFAULT);
    request =
        Request.DEFAULT.withMandate(
            Mandate.DEFAULT.withLimits(
                Limits.DEFAULT
                    .withMaxAssets(30)
                    .withMaxSector(0.2)
                    .withSectors(
                        files.sectors(RealData.file("us500", "sectors.csv"), model.assets()))));
  }

  @Benchmark
  public Selection thirty() {
    return esscher.select(model, request);
  }

  static void run() throws Exception {
    BookBenchmark once = new BookBenchmark();
    once.read();
    long began = System.nanoTime();
    Selection.Bound bound = once.thirty().bound().orElseThrow();
    double first = (System.nanoTime() - began) / 1e9;
    Timings.header("Work", "First call", "Warm", "Above the bound", "Proven");
    Timings.row(
        "30 of 500 stocks, with a sector cap",
        Timings.time(first),
        Timings.time(Timings.warm(BookBenchmark.class).get("thirty")),
        percent(bound.reached() / bound.risk() - 1, 2),
        bound.proven());
    new RoundingCases(once.esscher, once.model, once.request.mandate().limits().sectors()).run();
  }
}
