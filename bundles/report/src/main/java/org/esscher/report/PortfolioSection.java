package org.esscher.report;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.Appraisal;
import org.esscher.Catalogue;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.report.internal.Exhibit;
import org.esscher.report.internal.Tables;

/**
 * A portfolio's weights, risks, trades and frontier.
 *
 * @param portfolio the portfolio
 * @param mandate what it was picked under, unless it was given
 * @param measure the id of the risk that is drawn
 * @param frontier the efficient frontier, or nothing
 * @param vols the assets' volatilities, or nothing
 * @param appraisal the figures beside its risks
 * @param exhibits their tables
 * @param change how it differs from the present holdings, in words
 */
record PortfolioSection(
    Portfolio portfolio,
    Optional<Mandate> mandate,
    String measure,
    List<Portfolio> frontier,
    Map<String, Selection.Volatility> vols,
    Optional<Appraisal> appraisal,
    List<Exhibit> exhibits,
    Optional<String> change) {
  private static final int MOST_BARS = 25;

  void addTo(Page page, Catalogue catalogue, RunDetails details) {
    Vector weights = portfolio.weights();
    List<Integer> held =
        IntStream.range(0, weights.size())
            .filter(j -> weights.get(j) != 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -Math.abs(weights.get(j))))
            .toList();

    page.section("What could be lost")
        .table(
            appraisal
                .map(all -> Tables.risks(all, catalogue))
                .orElseGet(() -> Tables.risks(portfolio, catalogue)))
        .list(details.notes(remarks()))
        .section("Weights")
        .text(
            mandate
                    .map(terms -> "The limits are: " + terms.describe(weights.size()) + ". ")
                    .orElse("")
                + "It holds "
                + held.size()
                + " of "
                + weights.size()
                + " assets.")
        .chart(bars(held))
        .table(Tables.weights(portfolio, measure, vols, true));
    if (!vols.isEmpty()) {
      page.aside(
          "Volatilities are for a year. The window's is that of the past returns, the forecast is the model's for the next period, and the implied one is that of options at the money, nearest a month.");
    }
    exhibits.forEach(page::exhibit);
    portfolio
        .trades()
        .ifPresent(
            trades ->
                page.section("Trades")
                    .text(
                        "Turnover "
                            + percent(trades.turnover(), 2)
                            + ", cost "
                            + percent(trades.cost(), 4)
                            + " of wealth.")
                    .table(Tables.trades(trades)));
    if (!frontier.isEmpty()) {
      page.section("Efficient frontier")
          .text(
              "The least risk at each mean return. It leans on estimated means, which are far less sure than risks, and so promises more than it will keep.")
          .chart(curve());
    }
  }

  Stream<String> summary(Model model) {
    String subject =
        mandate
            .map(terms -> "The portfolio was picked " + Summaries.aim(terms, measure) + ". It")
            .orElse("The portfolio");
    Map<String, Double> weights = new LinkedHashMap<>(portfolio.weightsByAsset());
    appraisal.ifPresent(all -> weights.putAll(all.unmeasured()));
    Optional<String> unmeasured =
        appraisal
            .filter(all -> !all.unmeasured().isEmpty())
            .map(
                all ->
                    "The figures below count "
                        + percent(all.unmeasuredShare(), 1)
                        + " of it as if that could not lose, because the model lacks "
                        + some(all.unmeasured().keySet())
                        + ".");
    return Stream.concat(
        Stream.of(
                Summaries.rows(model.periodsPerYear()),
                Optional.of(Summaries.holdings(weights, subject)),
                unmeasured,
                Summaries.loss(portfolio, appraisal.flatMap(Appraisal::money), model),
                change)
            .flatMap(Optional::stream),
        appraisal.stream().flatMap(Summaries::stress));
  }

  List<Remark> remarks() {
    return appraisal.map(Appraisal::remarks).orElse(portfolio.remarks());
  }

  private double riskShare(int asset) {
    return Objects.requireNonNull(portfolio.contributions().get(measure)).get(asset)
        / portfolio.risk(measure);
  }

  private Chart bars(List<Integer> held) {
    List<Integer> drawn = held.stream().limit(MOST_BARS).toList();
    return new Chart(
            drawn.size() < held.size() ? "The largest " + drawn.size() + " holdings" : "Holdings",
            Chart.Scale.NAMES,
            Chart.Scale.PERCENT)
        .along(drawn.stream().map(portfolio.assets()::get).toList())
        .add(
            "weight",
            Chart.Mark.BAR,
            0,
            Vector.of(drawn.size(), k -> portfolio.weights().get(drawn.get(k))))
        .add(
            "share of " + measure,
            Chart.Mark.BAR,
            1,
            Vector.of(drawn.size(), k -> riskShare(drawn.get(k))));
  }

  private Chart curve() {
    return new Chart("Mean return against risk", Chart.Scale.PERCENT, Chart.Scale.PERCENT)
        .labelled(measure, "mean log-return a year")
        .add(
            "frontier",
            Chart.Mark.LINE,
            0,
            Vector.of(frontier.size(), k -> frontier.get(k).risk(measure)),
            Vector.of(frontier.size(), k -> frontier.get(k).yearlyReturn()))
        .add(
            "this portfolio",
            Chart.Mark.DOTS,
            Chart.ALARM,
            Vector.of(portfolio.risk(measure)),
            Vector.of(portfolio.yearlyReturn()));
  }
}
