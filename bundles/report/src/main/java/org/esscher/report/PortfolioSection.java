package org.esscher.report;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.esscher.Appraisal;
import org.esscher.Catalogue;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.Trades;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.report.internal.AppraisalTables;
import org.esscher.report.internal.PortfolioTables;
import org.esscher.report.internal.Ranking;
import org.esscher.report.internal.SelectionTables;
import org.esscher.spi.RiskMeasure;

/**
 * A portfolio's weights, risks, trades and frontier.
 *
 * @param mandate what it was picked under, unless it was given
 * @param measure the id of the risk that is drawn
 * @param frontier the efficient frontier, or nothing
 * @param appraisal the figures beside its risks
 * @param selection how it was picked
 */
record PortfolioSection(
    Portfolio portfolio,
    Optional<Mandate> mandate,
    String measure,
    List<Portfolio> frontier,
    Optional<Appraisal> appraisal,
    Optional<Selection> selection) {
  private static final int MOST_BARS = 25;

  static PortfolioSection of(Selection selection, Catalogue catalogue) {
    return new PortfolioSection(
        selection.portfolio(),
        Optional.of(selection.mandate()),
        PortfolioTables.shownMeasure(selection, catalogue),
        selection.frontier(),
        Optional.of(selection.appraisal()),
        Optional.of(selection));
  }

  static PortfolioSection of(Appraisal appraisal, Catalogue catalogue) {
    return new PortfolioSection(
        appraisal.portfolio(),
        Optional.empty(),
        catalogue.choose(RiskMeasure.class, Optional.empty()).id(),
        List.of(),
        Optional.of(appraisal),
        Optional.empty());
  }

  void addTo(Page page, Catalogue catalogue, RunDetails details) {
    int assets = portfolio.assets().size();
    List<Map.Entry<String, Double>> held = Ranking.largestFirst(portfolio.weightsByAsset());
    String limits =
        mandate.map(terms -> "The limits are: " + terms.describe(assets) + ". ").orElse("");
    page.section("What could be lost")
        .table(
            PortfolioTables.risks(portfolio, appraisal.flatMap(Appraisal::historical), catalogue))
        .list(details.notes(remarks()))
        .section("Weights")
        .text(limits + "It holds " + held.size() + " of " + assets + " assets.")
        .chart(bars(held))
        .table(PortfolioTables.weights(portfolio, measure, vols(), true));
    if (!vols().isEmpty()) {
      page.aside(
          "Volatilities are for a year. The window's is that of the past returns, the forecast is the model's for the next period, and the implied one is that of options at the money, nearest a month.");
    }
    selection
        .map(SelectionTables::of)
        .or(() -> appraisal.map(AppraisalTables::of))
        .orElse(List.of())
        .forEach(each -> page.section(each.title()).text(each.caption()).tableIfAny(each.table()));
    portfolio.trades().ifPresent(trades -> addTrades(page, trades));
    if (!frontier.isEmpty()) {
      page.section("Efficient frontier")
          .text(
              "The least risk at each mean return. It leans on estimated means, which are far less sure than risks, and so promises more than it will keep.")
          .chart(curve());
    }
  }

  private static void addTrades(Page page, Trades trades) {
    page.section("Trades")
        .text(
            "Turnover %s, cost %s of wealth."
                .formatted(percent(trades.turnover(), 2), percent(trades.cost(), 4)))
        .table(PortfolioTables.trades(trades));
  }

  /** Adds the volatilities of the assets that are not held, beside the others'. */
  void addEveryAsset(Page page) {
    if (!vols().isEmpty() && portfolio.weightsByAsset().containsValue(0.0)) {
      page.section("Every asset, held or not")
          .table(PortfolioTables.weights(portfolio, measure, vols(), false));
    }
  }

  List<String> summary(Model model, Catalogue catalogue) {
    List<String> lines = new ArrayList<>();
    Summaries.rows(model.periodsPerYear()).ifPresent(lines::add);
    Map<String, Double> unmeasured = appraisal.map(Appraisal::unmeasured).orElse(Map.of());
    Map<String, Double> weights = new LinkedHashMap<>(portfolio.weightsByAsset());
    weights.putAll(unmeasured);
    String picked =
        mandate
            .map(terms -> " was picked " + Summaries.aim(terms, measure, catalogue) + ". It")
            .orElse("");
    lines.add(Summaries.holdings(weights, "The portfolio" + picked));
    if (!unmeasured.isEmpty()) {
      lines.add(
          "The figures below count %s of it as if that could not lose, because the model lacks %s."
              .formatted(
                  percent(appraisal.orElseThrow().unmeasuredShare(), 1),
                  some(unmeasured.keySet())));
    }
    Summaries.loss(portfolio, appraisal.flatMap(Appraisal::money), model).ifPresent(lines::add);
    selection.flatMap(Summaries::change).ifPresent(lines::add);
    appraisal.stream().flatMap(Summaries::stress).forEach(lines::add);
    return lines;
  }

  List<Remark> remarks() {
    return appraisal.map(Appraisal::remarks).orElse(portfolio.remarks());
  }

  private Map<String, Selection.Volatility> vols() {
    return selection.map(Selection::volatilities).orElse(Map.of());
  }

  private Chart bars(List<Map.Entry<String, Double>> held) {
    List<Map.Entry<String, Double>> drawn = held.stream().limit(MOST_BARS).toList();
    List<String> assets = drawn.stream().map(Map.Entry::getKey).toList();
    Map<String, Double> parts = portfolio.contributionsByAsset(measure);
    ToDoubleFunction<String> share =
        asset -> parts.getOrDefault(asset, Double.NaN) / portfolio.risk(measure);
    String title =
        drawn.size() < held.size() ? "The largest " + drawn.size() + " holdings" : "Holdings";
    return Chart.byName(title, Chart.Scale.PERCENT, assets)
        .add("weight", Chart.Mark.BAR, 0, drawn, Map.Entry::getValue)
        .add("share of " + measure, Chart.Mark.BAR, 1, assets, share);
  }

  private Chart curve() {
    return new Chart("Mean return against risk", Chart.Scale.PERCENT, Chart.Scale.PERCENT)
        .labelled(measure, "mean log-return a year")
        .add("frontier", Chart.Mark.LINE, 0, frontier, Portfolio::yearlyReturn)
        .at(frontier, point -> point.risk(measure))
        .add("this portfolio", Chart.Mark.DOTS, Chart.ALARM, Vector.of(portfolio.yearlyReturn()))
        .at(Vector.of(portfolio.risk(measure)));
  }
}
