package org.esscher.report;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.OptionPrice;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;

/**
 * Smiles and QQ plots, asset by asset.
 *
 * @param esscher prices the model's smiles
 * @param data what it was fitted to
 */
record AssetCharts(Esscher esscher, Model model, Snapshot data) {
  private static final int MOST_ASSETS = 12;

  /** A surface is there for its smiles, so it shows as many as a browser draws in a moment. */
  private static final int MOST_SURFACES = 100;

  private static final int MOST_MATURITIES = 4;
  private static final int POINTS = 41;
  private static final int TERM_POINTS = 16;
  private static final int DAYS_IN_A_YEAR = 365;

  /** The term structure runs to this many times the last expiry. */
  private static final double TERM_REACH = 1.25;

  void addTo(Page page) {
    model.fit().flatMap(Fit::smiles).ifPresent(smiles -> addSmiles(page, smiles.arpe()));
    model.fit().ifPresent(fit -> addQuantiles(page, fit.returns().ks()));
  }

  private void addQuantiles(Page page, Vector ks) {
    JointLaw law = esscher.historicalLaw(model);
    page.section("Returns")
        .text(
            "Quantiles of the window's daily log-returns (up) against the model's (across). A right model keeps to the diagonal. "
                + scope(ks, MOST_ASSETS))
        .charts(3, shown(ks, MOST_ASSETS).stream().map(j -> quantiles(law, j, ks.get(j))).toList());
  }

  private void addSmiles(Page page, Vector arpe) {
    int most = model.surface().isPresent() ? MOST_SURFACES : MOST_ASSETS;
    List<Integer> assets = shown(arpe, most);
    page.section("Smiles")
        .text(
            "Implied volatility against strike over spot: dots are the market, and lines the model. "
                + scope(arpe, most))
        .charts(3, assets.stream().map(j -> smile(j, arpe.get(j))).toList());
    if (model.surface().isPresent()) {
      page.section("Term structure")
          .text(
              "Implied volatility at the money against days to expiry: dots are the market, between its two nearest strikes, and the line is the surface. Beyond the quoted expiries it is extrapolated.")
          .charts(3, assets.stream().map(this::termStructure).toList());
    }
  }

  private Chart termStructure(int asset) {
    Map<Double, List<Quote>> smiles =
        data.quotes().get(asset).stream()
            .collect(Collectors.groupingBy(Quote::maturity, TreeMap::new, Collectors.toList()));
    DoubleSummaryStatistics quoted =
        smiles.keySet().stream().mapToDouble(years -> years).summaryStatistics();
    double first = quoted.getMin() / 2;
    double range = TERM_REACH * quoted.getMax() - first;
    Stream<Double> grid =
        IntStream.rangeClosed(0, TERM_POINTS).mapToObj(k -> first + k * range / TERM_POINTS);
    List<Double> years = Stream.concat(smiles.keySet().stream(), grid).sorted().toList();
    List<Quote> market =
        smiles.values().stream().flatMap(smile -> Quote.atTheMoney(smile).stream()).toList();
    return new Chart(model.assets().get(asset), Chart.Scale.NUMBER, Chart.Scale.PERCENT)
        .add("", Chart.Mark.LINE, 0, years, each -> vols(asset, each, Vector.of(1)).get(0))
        .at(years, each -> DAYS_IN_A_YEAR * each)
        .add("", Chart.Mark.DOTS, 0, market, Quote::impliedVol)
        .at(market, quote -> DAYS_IN_A_YEAR * quote.maturity());
  }

  /** Returns the model's implied vols at some strikes over spot. */
  @SuppressWarnings("deprecation") // Its successor works out the Greeks too, which takes longer.
  private Vector vols(int asset, double years, Vector strikes) {
    List<OptionPrice> prices = esscher.price(model, model.assets().get(asset), 1, years, strikes);
    return Vector.of(prices.size(), k -> prices.get(k).impliedVol().orElse(Double.NaN));
  }

  /** Picks assets evenly from the worst fit to the best, so that the page flatters nothing. */
  private static List<Integer> shown(Vector errors, int most) {
    return spread(
        IntStream.range(0, errors.size())
            .filter(j -> Double.isFinite(errors.get(j)))
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -errors.get(j)))
            .toList(),
        most);
  }

  private static <T> List<T> spread(List<T> all, int most) {
    return all.size() <= most
        ? all
        : IntStream.range(0, most)
            .mapToObj(k -> all.get(k * (all.size() - 1) / (most - 1)))
            .toList();
  }

  private static String scope(Vector errors, int most) {
    return errors.size() > most
        ? "These assets are picked evenly from the worst fit to the best; the table of assets has all %s."
            .formatted(errors.size())
        : "The worst fit is first.";
  }

  private Chart smile(int asset, double arpe) {
    Chart chart =
        new Chart(
            model.assets().get(asset) + ", ARPE " + percent(arpe, 1),
            Chart.Scale.PERCENT,
            Chart.Scale.PERCENT);
    List<Double> maturities =
        spread(
            data.quotes().get(asset).stream().map(Quote::maturity).distinct().sorted().toList(),
            MOST_MATURITIES);
    for (double years : maturities) {
      List<Quote> quotes =
          data.quotes().get(asset).stream().filter(quote -> quote.maturity() == years).toList();
      DoubleSummaryStatistics range =
          quotes.stream().mapToDouble(Quote::moneyness).summaryStatistics();
      double low = Math.min(range.getMin(), 0.95);
      Vector strikes =
          Vector.of(POINTS, k -> low + (Math.max(range.getMax(), 1.05) - low) * k / (POINTS - 1));

      String name = Math.round(DAYS_IN_A_YEAR * years) + " days";
      int colour = maturities.indexOf(years);
      chart.add(name, Chart.Mark.LINE, colour, vols(asset, years, strikes)).at(strikes);
      chart
          .add(name, Chart.Mark.DOTS, colour, quotes, Quote::impliedVol)
          .at(quotes, Quote::moneyness);
    }
    return chart;
  }

  private Chart quantiles(JointLaw law, int asset, double distance) {
    double[] sorted = data.returnsOf(asset).toArray();
    Arrays.sort(sorted);
    int days = sorted.length;
    // Ranks are evenly spaced in their log odds, so the tails get their share.
    int[] ranks =
        IntStream.range(0, POINTS)
            .map(k -> (int) (days / (1 + Math.pow(2.0 * days, 1 - 2.0 * k / (POINTS - 1)))))
            .distinct()
            .toArray();
    ReturnLaw margin = law.portfolio(Vector.of(model.assets().size(), j -> j == asset ? 1 : 0), 1);
    Vector expected = Vector.of(ranks.length, k -> margin.quantile((ranks[k] + 0.5) / days));
    return new Chart(
            model.assets().get(asset) + ", KS " + fixed(distance, 3),
            Chart.Scale.PERCENT,
            Chart.Scale.PERCENT)
        .add("", Chart.Mark.LINE, Chart.GREY, expected)
        .at(expected)
        .add("", Chart.Mark.DOTS, 0, Vector.of(ranks.length, k -> sorted[ranks[k]]))
        .at(expected);
  }
}
