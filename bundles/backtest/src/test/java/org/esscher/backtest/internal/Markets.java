package org.esscher.backtest.internal;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.PluginKind;
import org.esscher.Simulation;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.calibrator.em.EmCalibrator;
import org.esscher.calibrator.joint.DoubleCalibrator;
import org.esscher.filter.dynamic.DynamicFilter;
import org.esscher.filter.dynamic.ImpliedFilter;
import org.esscher.filter.single.EwmaFilter;
import org.esscher.filter.single.NoFilter;
import org.esscher.optimizer.sqp.SqpOptimizer;
import org.esscher.pricer.quadrature.QuadraturePricer;
import org.esscher.risk.AverageValueAtRisk;
import org.esscher.risk.StandardDeviation;
import org.esscher.risk.ValueAtRisk;
import org.esscher.rule.BestRatio;
import org.esscher.rule.EqualWeight;
import org.esscher.rule.LeastRisk;
import org.esscher.rule.LeastVariance;
import org.esscher.rule.RiskParity;
import org.esscher.subordinator.cts.TemperedStable;
import org.esscher.subordinator.gig.ConstantSubordinator;
import org.esscher.subordinator.gig.GeneralizedInverseGaussian;
import org.esscher.subordinator.gig.InverseGaussian;

/** Small markets for tests. */
public final class Markets {
  /** The plug-ins are listed here, because only their packed jars have services files. */
  public static final Esscher ESSCHER =
      Esscher.of(
              Catalogue.EMPTY
                  .with(PluginKind.SUBORDINATOR, "test", GeneralizedInverseGaussian::new)
                  .with(PluginKind.SUBORDINATOR, "test", ConstantSubordinator::new)
                  .with(PluginKind.SUBORDINATOR, "test", InverseGaussian::new)
                  .with(PluginKind.SUBORDINATOR, "test", TemperedStable::new)
                  .with(PluginKind.PRICER, "test", QuadraturePricer::new)
                  .with(PluginKind.CALIBRATOR, "test", EmCalibrator::new)
                  .with(PluginKind.CALIBRATOR, "test", DoubleCalibrator::new)
                  .with(PluginKind.OPTIMIZER, "test", SqpOptimizer::new)
                  .with(PluginKind.RISK_MEASURE, "test", ValueAtRisk::new)
                  .with(PluginKind.RISK_MEASURE, "test", AverageValueAtRisk::new)
                  .with(PluginKind.RISK_MEASURE, "test", StandardDeviation::new)
                  .with(PluginKind.FILTER, "test", NoFilter::new)
                  .with(PluginKind.FILTER, "test", EwmaFilter::new)
                  .with(PluginKind.FILTER, "test", DynamicFilter::new)
                  .with(PluginKind.FILTER, "test", ImpliedFilter::new)
                  .with(PluginKind.RULE, "test", EqualWeight::new)
                  .with(PluginKind.RULE, "test", LeastVariance::new)
                  .with(PluginKind.RULE, "test", LeastRisk::new)
                  .with(PluginKind.RULE, "test", BestRatio::new)
                  .with(PluginKind.RULE, "test", RiskParity::new))
          .withThreads(1);

  /**
   * Three assets on 200 weekdays from Monday 1 January 2024, by a formula that NumPy can repeat.
   */
  public static final PriceHistory WAVES =
      new PriceHistory(
          weekdays(200),
          List.of("A", "B", "C"),
          Matrix.of(
              200,
              3,
              (day, j) ->
                  100
                      * Math.exp(
                          0.001 * day * j + 0.01 * (1 + j) * Math.sin(day * day * (j + 1.0) + j))));

  private Markets() {}

  public static List<LocalDate> weekdays(int count) {
    return IntStream.range(0, count)
        .mapToObj(day -> LocalDate.of(2024, 1, 1).plusWeeks(day / 5).plusDays(day % 5))
        .toList();
  }

  /** Returns a market with a rate, and with quotes on Wednesdays. */
  public static Market simulated(int assets, int days, double noise) {
    return ESSCHER.simulate(new Simulation(assets, days, 7, Optional.of("mnig"), noise)).market();
  }

  public static PriceHistory rows(PriceHistory all, IntPredicate kept) {
    int[] days = IntStream.range(0, all.dates().size()).filter(kept).toArray();
    return new PriceHistory(
        Arrays.stream(days).mapToObj(all.dates()::get).toList(),
        all.assets(),
        Matrix.of(days.length, all.assets().size(), (k, j) -> all.prices().get(days[k], j)));
  }

  public static Market withPrices(Market market, PriceHistory prices) {
    return new Market(
        prices, market.smiles(), market.rates(), market.dividends(), market.simulated());
  }
}
