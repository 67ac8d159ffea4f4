package org.esscher.internal.calibration;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Significance.LEVEL;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.Outlook;
import org.esscher.api.Filter;
import org.esscher.api.Fit;
import org.esscher.api.Hint;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;

/**
 * The assets whose returns a model fails to describe, where there are more than chance explains. A
 * long window rejects even a small misfit, so it is a warning only where it moves a figure.
 *
 * @param assets all the names
 * @param fit the fit to returns
 * @param rejected the positions of those that the Kolmogorov-Smirnov test rejects, worst first
 * @param advice what to try, as the warning without its finding
 */
public record PoorFit(List<String> assets, Fit.Returns fit, List<Integer> rejected, Remark advice) {
  public static final String CODE = "poor-fit";

  /** Chance seldom exceeds its mean count of rejections by so many deviations. */
  private static final double DEVIATIONS = 3;

  /** One asset is enough if chance would reject any of them as firmly less often than this. */
  private static final double FIRM_LEVEL = 0.01;

  /** A smaller share of a portfolio cannot move its risk by much. */
  private static final double LEAST_SHARE = 0.1;

  private static final int NAMED = 3;

  /** The tails of so many of the worst assets stand for all. */
  private static final int CHECKED = 10;

  public static Optional<PoorFit> of(
      List<String> assets, Fit.Returns fit, String filterId, boolean withQuotes) {
    int n = assets.size();
    List<Integer> rejected =
        IntStream.range(0, n)
            .filter(j -> fit.ksPValue().get(j) < LEVEL)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -fit.ks().get(j)))
            .toList();
    if (rejected.isEmpty()
        || (rejected.size() <= n * LEVEL + DEVIATIONS * Math.sqrt(n * LEVEL * (1 - LEVEL))
            && fit.ksPValue().get(rejected.get(0)) >= FIRM_LEVEL / n)) {
      return Optional.empty();
    }
    String besides =
        (withQuotes ? ", a higher KS weight" : "") + (n > 1 ? ", or leave the worst out." : ".");
    Remark advice =
        filterId.equals(Filter.NONE.label())
            ? Remark.warning(CODE, "Try a filter that follows the volatility" + besides)
                .hinting(Hint.of("filter", "dynamic"))
            : Remark.warning(CODE, "Try another model" + besides);
    return Optional.of(new PoorFit(assets, fit, rejected, advice));
  }

  public static Optional<PoorFit> of(Model model) {
    return model
        .fit()
        .flatMap(
            fit -> of(model.assets(), fit.returns(), model.filterId(), isShapedByQuotes(model)));
  }

  /** Tells whether option quotes had a say in the law of a model's returns. */
  public static boolean isShapedByQuotes(Model model) {
    return model.fit().flatMap(Fit::smiles).isPresent() && model.surface().isEmpty();
  }

  /** Returns the remark on the model: a warning if the tail of a rejected asset is far off. */
  Remark onModel(JointLaw law, Snapshot data) {
    for (int asset : rejected.subList(0, Math.min(CHECKED, rejected.size()))) {
      Vector returns = data.returnsOf(asset);
      if (returns.size() < TailGap.LEAST_RETURNS) {
        return warning("");
      }
      ReturnLaw own = law.portfolio(Vector.of(assets.size(), j -> j == asset ? 1 : 0), 1);
      Optional<TailGap> gap = TailGap.between(own, returns, Outlook.DEFAULT.tail());
      if (gap.isPresent()) {
        return warning("For %s, the %s. ".formatted(assets.get(asset), gap.get().describe()));
      }
    }
    return note("The VaR and AVaR of the worst are still near those of their returns.");
  }

  /** Returns the remark on a portfolio whose tail was held against its own returns. */
  public Remark onPortfolio(Optional<TailGap> gap) {
    return gap.map(
            found -> warning("For one period, the portfolio's %s. ".formatted(found.describe())))
        .orElseGet(() -> note("The portfolio's VaR and AVaR are still near those of its returns."));
  }

  /** Returns the remark on a portfolio whose returns are not at hand, by their share of it. */
  public Remark byShareOf(Vector weights) {
    double held = rejected.stream().mapToDouble(j -> Math.abs(weights.get(j))).sum();
    double share = held / Arrays.stream(weights.toArray()).map(Math::abs).sum();
    String part = percent(share, 0) + " of the portfolio.";
    return share < LEAST_SHARE ? note("They are only " + part) : warning("They are " + part + " ");
  }

  private Remark warning(String size) {
    return advice.withText(finding() + ". " + size + advice.text());
  }

  private Remark note(String size) {
    return Remark.note(CODE, finding() + ". " + size);
  }

  private String finding() {
    String worst =
        rejected.stream()
            .limit(NAMED)
            .map(j -> assets.get(j) + " (distance " + percent(fit.ks().get(j), 1) + ")")
            .collect(Collectors.joining(", "));
    return "The Kolmogorov-Smirnov (KS) test rejects the fit to %s of %s assets, worst %s"
        .formatted(rejected.size(), assets.size(), worst);
  }
}
