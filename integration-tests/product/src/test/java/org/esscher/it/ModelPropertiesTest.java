package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.esscher.Esscher;
import org.esscher.OptionPrice;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.api.Carry;
import org.esscher.api.Complex;
import org.esscher.api.Interval;
import org.esscher.api.Margin;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.law.ShapeSpace;
import org.esscher.spi.Subordinator;

/** What must hold for every clock, across the search ranges. */
class ModelPropertiesTest {
  private static final Esscher ESSCHER = Models.ESSCHER;

  @Provide
  Arbitrary<Model> models() {
    Arbitrary<Double> share = Arbitraries.doubles().between(0, 1).ofScale(3);
    return Combinators.combine(
            Arbitraries.of("cts", "gig", "ig", "gamma", "constant"),
            share,
            share,
            Arbitraries.doubles().between(-0.2, 0.2).ofScale(3))
        .as(
            (id, first, second, skew) -> {
              Subordinator family = ESSCHER.catalogue().get(Subordinator.class, id);
              ShapeSpace space = new ShapeSpace(family, family.shape());
              Vector x =
                  Vector.of(
                      space.size(),
                      k -> {
                        Interval range = space.bounds().get(k);
                        return range.lower()
                            + (k == 0 ? first : second) * (range.upper() - range.lower());
                      });
              return Models.threeAssets(space.at(x).spec(), skew);
            });
  }

  /** Heavy-tailed models may have no transform: 5% to 14% of these have none. */
  private static Model linked(Model model) {
    Optional<Model> linked;
    try {
      linked = Optional.of(ESSCHER.toRiskNeutral(model, new Carry(0.03, Vector.of(0, 0.01, 0.02))));
    } catch (NoSolutionException none) {
      linked = Optional.empty();
    }
    Statistics.label("has a transform")
        .collect(linked.isPresent())
        .coverage(share -> share.check(true).percentage(percent -> percent > 80));
    Assume.that(linked.isPresent());
    return linked.orElseThrow();
  }

  @Property(seed = "11", tries = 200)
  void discountedPricesAreMartingales(@ForAll("models") Model model) {
    JointLaw law = ESSCHER.riskNeutralLaw(linked(model));
    Margin margin = law.portfolio(Vector.of(0, 1, 0), 252).margin();
    assertThat(margin.cumulantFunction(Complex.of(1)).re()).isCloseTo(0.03 - 0.01, within(1e-9));
  }

  @Property(seed = "12", tries = 200)
  void theInverseUndoesTheTransform(@ForAll("models") Model model) {
    JointLaw before = ESSCHER.historicalLaw(model);
    JointLaw after = ESSCHER.historicalLaw(ESSCHER.toHistorical(linked(model), before.mean()));
    assertThat(after.theta().toArray()).containsExactly(before.theta().toArray(), within(1e-9));
    assertThat(after.clock().exponent(-1)).isCloseTo(before.clock().exponent(-1), within(1e-7));
  }

  @Property(seed = "13", tries = 100)
  void pricersAgreeAndFollowTheRiskNeutralLaw(
      @ForAll("models") Model model, @ForAll @IntRange(min = 1, max = 1000) int days) {
    Model linked = linked(model);
    double years = days / 252.0;
    Vector strikes = Vector.of(70, 85, 100, 115, 130);
    List<OptionPrice> prices = ESSCHER.price(linked, "B", 100, years, strikes);
    List<OptionPrice> byFft = ESSCHER.withPricer("fft").price(linked, "B", 100, years, strikes);
    List<OptionPrice> higher =
        ESSCHER.price(linked, "B", 100, years, Vector.of(5, i -> strikes.get(i) + 0.01));
    ReturnLaw law = ESSCHER.riskNeutralLaw(linked).portfolio(Vector.of(0, 1, 0), days);
    double discountedStep = 0.01 * Math.exp(-0.03 * years);
    double stock = 100 * Math.exp(-0.01 * years);
    for (int i = 0; i < prices.size(); i++) {
      OptionPrice price = prices.get(i);
      // Strike by strike, a put gains the chance of exercise and a call loses its own.
      OptionPrice next = higher.get(i);
      double below = law.cdf(Math.log(price.strike() / 100)) - 1e-5;
      double above = law.cdf(Math.log(next.strike() / 100)) + 1e-5;
      assertThat((next.put() - price.put()) / discountedStep).isBetween(below, above);
      assertThat((price.call() - next.call()) / discountedStep).isBetween(1 - above, 1 - below);
      assertThat(price.call()).isBetween(0.0, stock).isCloseTo(byFft.get(i).call(), within(1e-4));
      if (i >= 2) {
        assertThat(price.call() - 2 * prices.get(i - 1).call() + prices.get(i - 2).call())
            .isGreaterThan(-1e-8);
      }
    }
  }

  @Property(seed = "14", tries = 100)
  void theDistributionFunctionRisesAndTheQuantileInvertsIt(
      @ForAll("models") Model model, @ForAll @IntRange(min = 1, max = 60) int horizon) {
    ReturnLaw law = ESSCHER.historicalLaw(model).portfolio(Models.WEIGHTS, horizon);
    double deviation = 0.012 * Math.sqrt(horizon);
    assertThat(Vector.of(41, k -> law.cdf(0.3 * (k - 20) * deviation + 1e-5)).toArray()).isSorted();
    for (double probability : new double[] {1e-6, 1e-3, 0.05, 0.9}) {
      assertThat(law.cdf(law.quantile(probability))).isCloseTo(probability, withinPercentage(1e-3));
    }
  }

  @Property(seed = "15", tries = 200)
  void avarIsAtLeastVar(
      @ForAll("models") Model model,
      @ForAll @DoubleRange(min = 0.001, max = 0.5) @net.jqwik.api.constraints.Scale(3) double tail,
      @ForAll @IntRange(min = 1, max = 60) int horizon) {
    Portfolio portfolio = ESSCHER.risk(model, Models.WEIGHTS, new Outlook(tail, horizon));
    assertThat(portfolio.risk("avar")).isGreaterThan(portfolio.risk("var"));
  }
}
