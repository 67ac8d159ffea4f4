package org.esscher.report;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.report.internal.Format.amount;
import static org.esscher.report.internal.Format.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.esscher.Appraisal;
import org.esscher.Catalogue;
import org.esscher.Comparison;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.Orders;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.api.Filter;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.numerics.internal.Significance;
import org.esscher.report.internal.AppraisalTables;
import org.esscher.report.internal.EvaluationTables;
import org.esscher.report.internal.ModelTables;
import org.esscher.report.internal.Ranking;
import org.esscher.report.internal.RunFigures;
import org.esscher.spi.AllocationRule;

/** The plain sentences with which the pages of one date open. */
final class Summaries {
  private static final int NAMED = 3;

  private Summaries() {}

  static String fit(Model model, String name) {
    String filter =
        model.filterId().equals(Filter.NONE.label())
            ? ""
            : ", under the filter " + model.filterId();
    String origin = model.fit().map(Summaries::fitted).orElse("given as a file");
    return "The model %s of %s was %s%s."
        .formatted(name, count(model.assets().size(), "asset"), origin, filter);
  }

  private static String fitted(Fit fit) {
    return "fitted to %s returns up to %s".formatted(fit.returns().observations(), fit.date())
        + (fit.smiles().isPresent() ? ", and to that day's option quotes" : "");
  }

  static String quality(Fit fit) {
    double[] tests = fit.returns().ksPValue().toArray();
    long rejected = Arrays.stream(tests).filter(Significance::rejects).count();
    String search =
        fit.search().converged() ? "The search converged." : "The search did not converge.";
    String returns =
        " A test at the %s level rejects the fit to returns for %s of the %s."
            .formatted(
                percent(Significance.LEVEL),
                rejected == 0 ? "none" : rejected,
                count(tests.length, "asset"));
    return search + returns + fit.smiles().map(Summaries::misses).orElse("");
  }

  private static String misses(Fit.Smiles smiles) {
    return " The model misses the options' implied volatilities by %s of their size on average."
        .formatted(percent(ModelTables.mean(smiles.arpe()), 1));
  }

  static String holdings(Map<String, Double> weights, String subject) {
    List<String> held = Ranking.largestFirst(weights).stream().map(Summaries::holding).toList();
    String lead = held.size() > NAMED ? ", of which the largest are " : ": ";
    String largest = listed(held.stream().limit(NAMED).toList());
    return subject + " holds " + count(held.size(), "asset") + lead + largest + ".";
  }

  private static String holding(Map.Entry<String, Double> weight) {
    String side = weight.getValue() < 0 ? ", short" : "";
    return weight.getKey() + " (" + percent(Math.abs(weight.getValue()), 1) + side + ")";
  }

  static Optional<String> loss(Portfolio portfolio, Optional<Appraisal.Money> money, Model model) {
    String period = model.periodsPerYear() > EvaluationTables.MOST_WEEKS ? "trading day" : "period";
    Outlook outlook = portfolio.outlook();
    if (!portfolio.risks().keySet().containsAll(List.of("var", "avar"))) {
      return Optional.empty();
    }
    double var = portfolio.risk("var");
    String text =
        "Over the next %s%s there is a %s chance of %s than %s, the value at risk. In those cases the mean loss is %s, the average value at risk. Both are log-returns."
            .formatted(
                outlook.horizon() == 1 ? period : brief(outlook.horizon()) + " " + period + "s",
                outlook.law() == Law.IMPLIED ? ", as options price it," : "",
                percent(outlook.tail()),
                var < 0 ? "gaining less" : "losing more",
                percent(Math.abs(var), 2),
                percent(portfolio.risk("avar"), 2));
    return Optional.of(text + money.map(Summaries::inMoney).orElse(""));
  }

  private static String inMoney(Appraisal.Money money) {
    return " On a wealth of %s, the two are %s and %s."
        .formatted(amount(money.value()), amount(money.var()), amount(money.avar()));
  }

  static Optional<String> change(Selection selection) {
    Portfolio portfolio = selection.portfolio();
    Optional<Orders> orders = selection.orders();
    List<String> sentences = new ArrayList<>();
    if (portfolio.trades().isPresent()) {
      sentences.add(
          "Getting there from the present holdings takes a turnover of "
              + percent(portfolio.trades().get().turnover(), 1)
              + orders.map(all -> ", in " + count(all.lines().size(), "order")).orElse("")
              + ".");
    }
    if (selection.before().isPresent() && portfolio.risks().containsKey("avar")) {
      double after = orders.map(all -> all.after().avar()).orElse(portfolio.risk("avar"));
      sentences.add(
          "The average value at risk goes from %s to %s."
              .formatted(percent(selection.before().get().avar(), 2), percent(after, 2)));
    }
    return sentences.stream().reduce((one, other) -> one + " " + other);
  }

  static List<String> comparison(Comparison comparison, Snapshot data) {
    List<Comparison.Run> done =
        comparison.runs().stream().filter(Comparison.Run::converged).toList();
    List<String> lines = new ArrayList<>();
    String fits = count(comparison.runs().size(), "fit");
    String assets = count(data.assets().size(), "asset");
    String converged = done.size() == comparison.runs().size() ? "All" : "" + done.size();
    lines.add(
        "This page compares %s to %s returns of %s up to %s. %s converged."
            .formatted(fits, data.returns().rows(), assets, data.date(), converged));
    // Each filter gives other returns, so only fits to the same ones are ranked.
    if (done.stream().map(Comparison.Run::filter).distinct().count() == 1) {
      nearest(comparison, RunFigures::ks)
          .map(run -> run + "the returns on average over the assets, by the KS distance.")
          .ifPresent(lines::add);
    }
    nearest(comparison, RunFigures::arpe)
        .map(run -> run + "the option quotes on average, by the ARPE.")
        .ifPresent(lines::add);
    lines.add(
        "These differences are of one date, and are not tested against noise. A backtest does that.");
    return lines;
  }

  private static Optional<String> nearest(
      Comparison comparison, ToDoubleFunction<Comparison.Run> figure) {
    List<Comparison.Run> runs = comparison.runs();
    return runs.stream()
        .filter(run -> run.converged() && Double.isFinite(figure.applyAsDouble(run)))
        .min(Comparator.comparingDouble(figure))
        .map(run -> "Run %s, with %s, is nearest ".formatted(runs.indexOf(run) + 1, run.model()));
  }

  static Optional<String> rows(double periodsPerYear) {
    return Optional.of(
            "The prices are not daily. Where this page says a day or a period, it means one row, of which a year has %s."
                .formatted(brief(periodsPerYear)))
        .filter(any -> periodsPerYear <= EvaluationTables.MOST_WEEKS);
  }

  static String aim(Mandate mandate, String measure, Catalogue catalogue) {
    String risk = measure.equals("avar") ? "average value at risk" : "risk, measured as " + measure;
    return catalogue.all(AllocationRule.class).stream()
        .filter(rule -> rule.id().equals(mandate.ruleId()))
        .map(rule -> rule.aim(risk, mandate.relative()))
        .findAny()
        .orElse("by the rule " + mandate.ruleId());
  }

  static Stream<String> stress(Appraisal appraisal) {
    return Stream.concat(
        appraisal.shock().map(Summaries::shock).stream(),
        appraisal.replay().map(Summaries::replay).stream());
  }

  private static String shock(Appraisal.Shock shock) {
    return "Given a log-return of "
        + listed(AppraisalTables.moves(shock))
        + ", the average value at risk is "
        + percent(shock.avar(), 2)
        + shock.money().map(money -> ", or " + amount(money.avar()) + " in money.").orElse(".");
  }

  private static String replay(Appraisal.Replay replay) {
    return "Held from %s to %s, these weights would have ".formatted(replay.from(), replay.to())
        + (replay.simpleReturn() < 0 ? "lost " : "gained ")
        + percent(Math.abs(replay.simpleReturn()), 2)
        + (replay.lowest() < 0
            ? ", and been down " + percent(-replay.lowest(), 2) + " at worst."
            : ".");
  }

  static String listed(List<String> items) {
    return items.size() < 2
        ? String.join("", items)
        : String.join(", ", items.subList(0, items.size() - 1))
            + " and "
            + items.get(items.size() - 1);
  }
}
