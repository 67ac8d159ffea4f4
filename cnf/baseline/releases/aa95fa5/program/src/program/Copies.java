package program;

import java.util.LinkedHashMap;
import java.util.Map;
import org.esscher.Calibration;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.Trades;
import org.esscher.api.Carry;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.RiskNeutral;
import org.esscher.api.SmileHistory;
import org.esscher.api.Snapshot;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Decision;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Trading;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Estimate;
import org.esscher.spi.Parameter;

/**
 * Takes each released record apart with its accessors, and builds it again with its constructor.
 * The program works on the copies, so a constructor that drops or swaps a part changes a figure.
 */
final class Copies {
  private Copies() {}

  static Market of(Market it) {
    PriceHistory prices = it.prices();
    return new Market(
        new PriceHistory(prices.dates(), prices.assets(), prices.prices()),
        new SmileHistory(it.smiles().byDate()),
        it.rates().map(rates -> new Rates(rates.byDate())),
        it.dividends(),
        it.simulated());
  }

  static Snapshot of(Snapshot it) {
    return new Snapshot(
        it.date(),
        it.assets(),
        it.returns(),
        it.quotes().stream().map(smile -> smile.stream().map(Copies::of).toList()).toList(),
        it.carry().map(Copies::of),
        it.simulated(),
        it.notes());
  }

  static Quote of(Quote it) {
    return new Quote(it.maturity(), it.moneyness(), it.impliedVol());
  }

  static Carry of(Carry it) {
    return new Carry(it.rate(), it.dividends());
  }

  static Calibration of(Calibration it) {
    return new Calibration(
        it.model(),
        it.calibrator(),
        it.ksWeight(),
        it.ranges(),
        it.periodsPerYear(),
        it.filter(),
        it.shrinkage());
  }

  static CalibrationTask of(CalibrationTask it) {
    return new CalibrationTask(
        of(it.data()),
        it.family(),
        it.shape().stream()
            .map(each -> new Parameter(each.name(), each.range(), each.start()))
            .toList(),
        it.periodsPerYear(),
        it.ksWeight(),
        it.pricer(),
        it.optimizer(),
        it.historicalFit().map(Copies::of),
        it.previous(),
        it.workers(),
        it.progress());
  }

  static Estimate of(Estimate it) {
    return new Estimate(of(it.model()), it.search(), it.notes());
  }

  static Model of(Model it) {
    return new Model(
        it.assets(),
        it.periodsPerYear(),
        it.mu(),
        new Diffusion(it.diffusion().sigma(), it.diffusion().correlation()),
        it.historical().map(Copies::of),
        it.riskNeutral().map(side -> new RiskNeutral(of(side.measure()), of(side.carry()))),
        it.h(),
        it.fit().map(Copies::of),
        it.filter(),
        it.simulated());
  }

  static Measure of(Measure it) {
    ClockSpec clock = it.clock();
    return new Measure(
        new ClockSpec(clock.id(), clock.parameters(), clock.tilt(), clock.scale()), it.theta());
  }

  static Fit of(Fit it) {
    Fit.Returns returns = it.returns();
    return new Fit(
        it.date(),
        new Fit.Returns(
            returns.observations(),
            returns.parameters(),
            returns.logLikelihood(),
            returns.ks(),
            returns.ksPValue()),
        it.smiles().map(each -> new Fit.Smiles(each.objective(), each.ksWeight(), each.arpe())),
        new Fit.Search(
            it.search().converged(), it.search().iterations(), it.search().evaluations()),
        it.plugins(),
        it.notes());
  }

  static Mandate of(Mandate it) {
    return new Mandate(
        it.rule(),
        it.measure(),
        new Outlook(it.outlook().tail(), it.outlook().horizon()),
        of(it.limits()),
        it.holdings(),
        it.cost(),
        it.targetReturn(),
        it.riskFree());
  }

  static Limits of(Limits it) {
    return new Limits(
        it.minWeight(),
        it.maxWeight(),
        it.bounds(),
        it.groups().stream()
            .map(each -> new Limits.Group(each.name(), each.assets(), each.range()))
            .toList(),
        it.maxGross(),
        it.maxTurnover());
  }

  static Portfolio of(Portfolio it) {
    return new Portfolio(
        it.assets(),
        it.weights(),
        it.outlook(),
        it.risks(),
        it.contributions(),
        it.yearlyReturn(),
        it.law(),
        it.trades().map(each -> new Trades(each.changes(), each.turnover(), each.cost())),
        it.notes());
  }

  static Backtest of(Backtest it) {
    return new Backtest(
        it.prices(),
        it.riskFree(),
        it.index(),
        it.rebalances().stream().map(Copies::of).toList(),
        new Frequency(it.frequency().count(), it.frequency().unit()),
        new Trading(it.trading().lag(), it.trading().cost()),
        it.tail(),
        it.periodsPerYear(),
        it.simulated(),
        it.settings(),
        it.warnings());
  }

  static Rebalance of(Rebalance it) {
    Map<String, Decision> decisions = new LinkedHashMap<>(it.decisions());
    decisions.replaceAll(
        (name, each) -> new Decision(each.weights(), each.forecasts(), each.failure()));
    return new Rebalance(it.date(), it.assets(), it.atmVol(), it.fits(), decisions, it.notes());
  }
}
