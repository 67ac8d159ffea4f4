package org.esscher.internal.pricing;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.some;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.esscher.OptionPrice;
import org.esscher.Valuation;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.ImpliedLaw;
import org.esscher.spi.OptionValue;

/** Prices calls and puts on a fixed number of shares of each of several assets, in money. */
public final class BasketPricing {
  /** The paths of one batch. */
  static final int BATCH = 2048;

  /** Bounds the work at a strike far from the money. */
  private static final int MOST_BATCHES = 100;

  /** The standard error of an implied vol at which the simulation ends: 0.002 vol points. */
  private static final double AIM = 2e-5;

  /** A larger one is warned of: 0.02 vol points. */
  private static final double PROMISE = 2e-4;

  /** An implied vol that is less sure than this is not given. */
  private static final double VOL_TOLERANCE = 5e-3;

  /** Weights that are written to six decimals miss 1 by less than this. */
  private static final double ROUNDING = 1e-4;

  private final Toolset tools;
  private final Model model;
  private final ImpliedLaw law;
  private final List<Integer> members;
  private final Vector shares;
  private final double total;

  /** Takes each member's share of the basket's value now. */
  public BasketPricing(Toolset tools, Model model, Map<String, Double> weights) {
    this.tools = tools;
    this.model = model;
    law = ImpliedLaw.of(tools, model);
    List<String> held =
        weights.entrySet().stream()
            .filter(each -> each.getValue() != 0)
            .map(Map.Entry::getKey)
            .toList();
    members = held.stream().map(model::indexOf).sorted().toList();
    Vector given =
        Vector.of(
            members.size(), j -> weights.getOrDefault(model.assets().get(members.get(j)), 0.0));
    if (held.isEmpty()
        || Arrays.stream(given.toArray())
            .anyMatch(weight -> !(weight > 0 && Double.isFinite(weight)))) {
      throw new InvalidInputException(
          "A basket holds at least one asset, and no short position, with which its value could fall below 0. Give weights above 0.");
    }
    total = given.sum();
    shares = Vector.of(given.size(), j -> given.get(j) / total);
  }

  public Valuation valuation(double spot, double maturity, Vector strikes, long seed) {
    Forward forward = forward(spot, maturity);
    List<Valuation.Line> lines = lines(forward, strikes, seed, BATCH, MOST_BATCHES);
    RemarkCollector remarks = new RemarkCollector().add(Remark.of(List.of(), model.warnings()));
    if (Math.abs(total - 1) > ROUNDING) {
      remarks.note(
          "weights-sum",
          "The basket's weights add up to %s. They are scaled to add up to 1, so that it is worth the spot."
              .formatted(brief(total)));
    }
    law.checkMaturity(members, maturity, remarks);
    law.checkStrikes(members, shares, maturity, forward.price(), strikes, remarks);
    List<String> rough =
        lines.stream()
            .filter(line -> !(volError(line) <= PROMISE))
            .map(line -> brief(line.price().strike()))
            .toList();
    if (!rough.isEmpty()) {
      remarks.warn(
          "imprecise",
          "The standard error is above 0.02 vol points at these strikes: %s. Mind it, or take strikes nearer the money."
              .formatted(some(rough)));
    }
    return ValuationResult.of(lines, remarks);
  }

  /**
   * Returns the implied vols at strikes over the spot, from so many paths; NaN where there is none.
   */
  Vector vols(double maturity, Vector moneyness, int paths) {
    List<Valuation.Line> lines = lines(forward(1, maturity), moneyness, 0, paths, 1);
    return Vector.of(lines.size(), i -> lines.get(i).price().impliedVol().orElse(Double.NaN));
  }

  private Forward forward(double spot, double maturity) {
    Vector growths = Vector.of(shares.size(), j -> law.carry().growth(members.get(j)));
    double growth = shares.dot(Vector.of(shares.size(), j -> Math.exp(growths.get(j) * maturity)));
    return Forward.of(spot, maturity, law.carry().rate(), growth);
  }

  /**
   * Each strike takes paths until it is sure enough, so its price does not depend on the others.
   */
  private List<Valuation.Line> lines(
      Forward forward, Vector strikes, long seed, int paths, int batches) {
    Vector logStrikes = forward.logStrikes(strikes);
    Vector values = Vector.of(shares.size(), j -> shares.get(j) * forward.spot() / forward.price());
    BasketLaw basket = new BasketLaw(law.at(forward.years()), members, values);
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    List<BasketLaw.Strike> estimates =
        tools.workers().map(strikes.size(), i -> basket.strike(logStrikes.get(i)));
    IntFunction<Valuation.Line> line = i -> line(forward, estimates.get(i), strikes.get(i));
    int[] open = IntStream.range(0, strikes.size()).toArray();
    for (int batch = 0; batch < batches && open.length > 0; batch++) {
      List<BasketLaw.Draw> draws = basket.draw(paths, random);
      int[] now = open;
      tools.workers().forEach(now.length, k -> estimates.get(now[k]).add(draws));
      open =
          Arrays.stream(now)
              .filter(i -> estimates.get(i).canImprove() && !(volError(line.apply(i)) <= AIM))
              .toArray();
    }
    return IntStream.range(0, strikes.size()).mapToObj(line).toList();
  }

  private static Valuation.Line line(Forward forward, BasketLaw.Strike estimate, double strike) {
    OptionValue value = estimate.value();
    double below = estimate.probability();
    OptionPrice option = forward.quoted(value, strike, VOL_TOLERANCE);
    return forward.line(
        option, below, 1 - below, estimate.density(), OptionalDouble.of(value.error()));
  }

  private static double volError(Valuation.Line line) {
    return line.standardError().orElseThrow() / line.vega();
  }
}
