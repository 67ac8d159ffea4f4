package org.esscher.benchmarks;

import static org.esscher.benchmarks.Timings.header;
import static org.esscher.benchmarks.Timings.row;
import static org.esscher.numerics.internal.Figures.percent;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.IndexSmiles;
import org.esscher.OptionPrice;
import org.esscher.Request;
import org.esscher.Valuation;
import org.esscher.Window;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.Snapshot;
import org.esscher.api.Surface;
import org.esscher.api.Vector;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.internal.ModelTables;

/** How well the surface fits real quotes, and predicts those that it has not seen. */
final class Surfaces {
  private static final Esscher ESSCHER = Esscher.load();
  private static final List<Day> DAYS =
      List.of(
          new Day("us50", "2026-08-19", 0.04),
          new Day("nse50", "2026-01-21", 0.06),
          new Day("dow28", "2019-06-27", 0.02));

  private Surfaces() {}

  private record Day(String market, String date, double rate) {
    Market read() {
      return RealData.market(market, "vols.csv").withRate(rate);
    }

    Window window() {
      return Window.endingOn(LocalDate.parse(date));
    }
  }

  static Calibration settings(String model) {
    return Calibration.of(model).withCalibrator("surface");
  }

  static void run() throws Exception {
    header("Market", "mnig", "mgh", "mnts", "Strikes between, mnig", "Middle expiry, mnig");
    for (Day day : DAYS) {
      Snapshot data = day.window().of(day.read());
      row(
          day.market(),
          fitted(data, "mnig"),
          fitted(data, "mgh"),
          fitted(data, "mnts"),
          unseen(data, Surfaces::isBetween),
          unseen(data, Surfaces::isMiddle));
    }
    index();
    header(
        "Market",
        "Model",
        "Dates",
        "Converged",
        "Mean ARPE",
        "Worst date",
        "Largest calendar arbitrage, in vol");
    for (String market : List.of("us50", "nse50")) {
      for (String model : List.of("mnig", "mgh", "mnts")) {
        everyDate(market, model);
      }
    }
    header("Work and model", "Time");
    Timings.warm(SurfaceBenchmark.class)
        .forEach((name, seconds) -> row(name, Timings.time(seconds)));
  }

  private static String fitted(Snapshot data, String model) {
    return percent(arpe(ESSCHER.calibrate(data, settings(model))), 2);
  }

  private static double arpe(Model model) {
    return ModelTables.mean(model.fit().flatMap(Fit::smiles).orElseThrow().arpe());
  }

  /** Every second strike of an expiry, but never the last. */
  private static boolean isBetween(List<Quote> all, Quote quote) {
    List<Quote> smile = all.stream().filter(each -> each.maturity() == quote.maturity()).toList();
    long below = smile.stream().filter(each -> each.moneyness() < quote.moneyness()).count();
    return below % 2 == 1 && below < smile.size() - 1;
  }

  private static boolean isMiddle(List<Quote> all, Quote quote) {
    return all.stream().anyMatch(each -> each.maturity() < quote.maturity())
        && all.stream().anyMatch(each -> each.maturity() > quote.maturity());
  }

  /** Returns the mean over assets of the error on the quotes that are kept from the fit. */
  private static String unseen(Snapshot data, BiPredicate<List<Quote>, Quote> hidden) {
    List<List<Quote>> seen =
        data.quotes().stream()
            .map(all -> all.stream().filter(each -> !hidden.test(all, each)).toList())
            .toList();
    Model model =
        ESSCHER.calibrate(
            new Snapshot(
                data.date(), data.assets(), data.returns(), seen, data.carry(), false, List.of()),
            settings("mnig"));
    return percent(
        ModelTables.mean(
            Vector.of(
                seen.size(),
                j ->
                    data.quotes().get(j).stream()
                        .filter(each -> !seen.get(j).contains(each))
                        .mapToDouble(
                            each ->
                                Math.abs(
                                    vols(model, j, each.maturity(), Vector.of(each.moneyness()))
                                                .get(0)
                                            / each.impliedVol()
                                        - 1))
                        .average()
                        .orElse(Double.NaN))),
        2);
  }

  private static Vector vols(Model model, int asset, double years, Vector strikes) {
    List<OptionPrice> prices = ESSCHER.price(model, model.assets().get(asset), 1, years, strikes);
    return Vector.of(prices.size(), i -> prices.get(i).impliedVol().orElse(Double.NaN));
  }

  private static void index() {
    Day day = DAYS.get(2);
    Market market = day.read();
    MarketFiles files = new MarketFiles(notice -> {});
    IndexSmiles index =
        new IndexSmiles(
            files.weights(RealData.file("dow28-index", "weights.csv"), market.prices().assets()),
            files.withSmiles(market, RealData.file("dow28-index", "vols.csv")).smiles());
    Request alone = Request.DEFAULT.withWindow(day.window()).withCalibration(settings("mnig"));
    List<Quote> quotes = index.smiles().byDate().firstEntry().getValue().get("DJX");
    header(
        "The Dow's ARPE, mnig",
        "1 month",
        "3 months",
        "6 months",
        "Largest standard error, in vol");
    for (Request request : List.of(alone, alone.withIndex(index))) {
      Model model = ESSCHER.workflow(market).model(request);
      Map<Double, DoubleSummaryStatistics> errors = new TreeMap<>();
      double noise = 0;
      for (Quote quote : quotes) {
        Valuation.Line line =
            ESSCHER
                .valueBasket(
                    model, index.weights(), 1, quote.maturity(), Vector.of(quote.moneyness()), 1)
                .lines()
                .get(0);
        errors
            .computeIfAbsent(quote.maturity(), years -> new DoubleSummaryStatistics())
            .accept(Math.abs(line.price().impliedVol().orElseThrow() / quote.impliedVol() - 1));
        noise = Math.max(noise, line.standardError().orElseThrow() / line.vega());
      }
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  request.index().isEmpty() ? "From the stocks alone" : "With the index's smile"));
      errors.values().forEach(each -> cells.add(percent(each.getAverage(), 1)));
      cells.add(percent(noise, 4));
      row(cells.toArray());
    }
  }

  private static void everyDate(String name, String model) {
    Market market = RealData.market(name, "vols-daily.csv");
    List<Model> models =
        market.smiles().byDate().keySet().stream()
            .map(date -> ESSCHER.calibrate(Window.endingOn(date).of(market), settings(model)))
            .toList();
    Model worst = Collections.max(models, Comparator.comparingDouble(Surfaces::arpe));
    row(
        name,
        model,
        models.size(),
        models.stream().filter(each -> !each.isUnconverged()).count(),
        percent(models.stream().mapToDouble(Surfaces::arpe).average().orElseThrow(), 2),
        percent(arpe(worst), 2) + " on " + worst.fit().orElseThrow().date(),
        percent(models.stream().mapToDouble(Surfaces::arbitrage).max().orElseThrow(), 3));
  }

  /**
   * Returns the most by which a later slice's vol is too low, on strikes other than the search's.
   */
  private static double arbitrage(Model model) {
    Surface surface = model.surface().orElseThrow();
    double largest = 0;
    for (int j = 0; j < model.assets().size(); j++) {
      double growth = surface.carry().growth(j);
      Vector before = Vector.of(new double[41]);
      for (Surface.Slice slice : surface.slices().get(j)) {
        double root = Math.sqrt(slice.maturity());
        Vector vols =
            vols(
                model,
                j,
                slice.maturity(),
                Vector.of(
                    before.size(), i -> (0.7 + 0.015 * i) * Math.exp(growth * slice.maturity())));
        for (int i = 0; i < vols.size(); i++) {
          double lack = before.get(i) / root - vols.get(i);
          largest = lack > largest ? lack : largest;
        }
        before = Vector.of(vols.size(), i -> root * vols.get(i));
      }
    }
    return largest;
  }
}
