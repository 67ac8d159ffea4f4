package org.esscher.internal.orders;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.esscher.Appraisal;
import org.esscher.Selection;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.internal.mandate.ResolvedMandate;
import org.esscher.internal.position.ValuedBook;
import org.esscher.internal.selection.Breaches;
import org.esscher.spi.Remarks;

/**
 * Says so if trading would raise a book's risk, and why.
 *
 * @param book the book as it stands
 * @param before its risks
 * @param resolved the mandate
 * @param breaches its limits
 * @param seeksLeastRisk whether the rule minimises the risk, so that a rise is a surprise
 */
public record RiskRise(
    ValuedBook book,
    Selection.Standing before,
    ResolvedMandate resolved,
    Breaches breaches,
    boolean seeksLeastRisk) {
  /** A smaller rise may be rounding, or the error of a simulation. */
  private static final double LEAST_RISE = 0.01;

  /** With a larger share of cash, investing it explains a rise better than any limit. */
  private static final double MOSTLY_CASH = 0.5;

  private static final int MOST_NAMED = 5;

  /**
   * Remarks on the way to some weights.
   *
   * @param after measures the book that trading leaves; it is asked only if the risk rises
   * @param reached the weights of that book, which differ from the target by rounding to lots
   */
  public void remarkOn(
      Vector target, Vector reached, Supplier<Appraisal.Money> after, Remarks remarks) {
    if (!rises(before.avar(), resolved.forecast().avar(reached))) {
      return;
    }
    double from = before.money().avar();
    double to = after.get().avar();
    if (!rises(from, to)) {
      return;
    }
    boolean byRounding = !rises(before.avar(), resolved.forecast().avar(target));
    List<String> limits = breaches.mendedBetween(book.measured(resolved.assets()), target);
    double cash = book.cash() / book.wealth().orElseThrow();
    StringJoiner text = new StringJoiner(" ");
    text.add(
        "Trading raises the average value at risk from %s to %s."
            .formatted(fixed(from, 2), fixed(to, 2)));
    if (byRounding) {
      text.add(
          "The portfolio itself would not, but the lots or the least trade keep the orders from it.");
    } else {
      causes(limits, cash).forEach(text::add);
    }
    boolean surprise = seeksLeastRisk && cash <= MOSTLY_CASH && (byRounding || !limits.isEmpty());
    remarks.add(
        surprise
            ? Remark.warning("risk-rises", text.toString())
            : Remark.note("risk-rises", text.toString()));
  }

  private List<String> causes(List<String> limits, double cash) {
    List<String> causes = new ArrayList<>();
    if (!seeksLeastRisk) {
      causes.add("The mandate does not seek the least risk of the whole return.");
    }
    if (!limits.isEmpty()) {
      String named = limits.stream().limit(MOST_NAMED).collect(Collectors.joining("; "));
      String rest =
          limits.size() > MOST_NAMED ? "; and %s more".formatted(limits.size() - MOST_NAMED) : "";
      causes.add(
          "The portfolio must keep these limits, which the book misses: %s. Loosen any that you do not mean."
              .formatted(named + rest));
    }
    if (cash > LEAST_RISE) {
      causes.add("The cash, %s of the wealth, is invested too.".formatted(percent(cash, 1)));
    }
    return causes;
  }

  private static boolean rises(double from, double to) {
    return to - from > LEAST_RISE * Math.abs(from);
  }
}
