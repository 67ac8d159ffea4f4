package org.esscher.internal.calibration;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Significance.LEVEL;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.api.Filter;
import org.esscher.api.Fit;
import org.esscher.api.Hint;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.spi.Remarks;

/**
 * The assets whose returns a model fails to describe, where there are more than chance explains.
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
    boolean withQuotes = model.fit().flatMap(Fit::smiles).isPresent() && model.surface().isEmpty();
    return model
        .fit()
        .flatMap(fit -> of(model.assets(), fit.returns(), model.filterId(), withQuotes));
  }

  Remark warning(String weight) {
    return advice.withText(finding() + ". " + weight + advice.text());
  }

  /** Says how much of a portfolio they are: in a warning, or in a note if that is little. */
  public void weigh(Vector weights, Remarks remarks) {
    double share =
        rejected.stream().mapToDouble(j -> Math.abs(weights.get(j))).sum()
            / Arrays.stream(weights.toArray()).map(Math::abs).sum();
    String part = percent(share, 0) + " of the portfolio.";
    remarks.add(
        share < LEAST_SHARE
            ? Remark.note(CODE, finding() + ". They are only " + part)
            : warning("They are " + part + " "));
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
