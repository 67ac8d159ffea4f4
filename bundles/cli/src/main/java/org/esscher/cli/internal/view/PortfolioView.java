package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.Optional;
import org.esscher.Appraisal;
import org.esscher.Catalogue;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.Trades;
import org.esscher.report.internal.AppraisalTables;
import org.esscher.report.internal.CaptionedTable;
import org.esscher.report.internal.PortfolioTables;
import org.esscher.report.internal.Ranking;
import org.esscher.report.internal.SelectionTables;

/** A portfolio, for people. */
public final class PortfolioView {
  /** More rows would not fit on a screen. */
  private static final int MOST_LISTED = 50;

  private PortfolioView() {}

  public static String of(Selection selection, Catalogue catalogue) {
    Portfolio portfolio = selection.portfolio();
    Mandate mandate = selection.mandate();
    Optional<Trades> trades = portfolio.trades().filter(any -> selection.orders().isEmpty());
    String measure = PortfolioTables.shownMeasure(selection, catalogue);
    return ModelView.summary(selection.model(), catalogue)
        + "Objective %s; %s\n\n"
            .formatted(mandate.ruleId(), mandate.describe(portfolio.assets().size()))
        + weights(selection, measure)
        + "\n"
        + PortfolioTables.risks(portfolio, Optional.empty(), catalogue)
        + trades.map(all -> "\n" + trades(all)).orElse("")
        + CaptionedTable.text(SelectionTables.of(selection))
        + (selection.frontier().isEmpty()
            ? ""
            : "\n" + PortfolioTables.frontier(selection.frontier(), measure));
  }

  public static String of(Appraisal appraisal, Catalogue catalogue) {
    return ModelView.summary(appraisal.model(), catalogue)
        + "\n"
        + PortfolioTables.risks(appraisal.portfolio(), appraisal.historical(), catalogue)
        + "\n"
        + PortfolioTables.contributions(appraisal.portfolio())
        + CaptionedTable.text(AppraisalTables.of(appraisal));
  }

  /** Lists the assets; of many, only those that are held. */
  private static String weights(Selection selection, String measure) {
    Portfolio portfolio = selection.portfolio();
    int n = portfolio.assets().size();
    int rest = n - Ranking.held(portfolio.weightsByAsset()).size();
    return PortfolioTables.weights(portfolio, measure, selection.volatilities(), n > MOST_LISTED)
        + (rest == 0 ? "" : "Not held: " + rest + " of " + n + " assets\n");
  }

  private static String trades(Trades trades) {
    return (trades.changes().isEmpty() ? "No trades\n" : PortfolioTables.trades(trades))
        + "Turnover "
        + percent(trades.turnover(), 2)
        + (trades.cost() > 0 ? ", cost " + percent(trades.cost(), 4) : "")
        + "\n";
  }
}
