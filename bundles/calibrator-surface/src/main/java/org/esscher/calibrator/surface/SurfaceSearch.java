package org.esscher.calibrator.surface;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Interval;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.Surface;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.law.NamedClock;
import org.esscher.law.ShapeSpace;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Estimate;
import org.esscher.spi.Solution;

/**
 * One calibration of a surface. The clock is fitted together with the slices that show a skew.
 * Given the clock, the other slices borrow a skew, and each asset is cleared of calendar arbitrage.
 */
final class SurfaceSearch {
  /** Two strikes give a skew, and a third shows the bend of the smile, which is the clock's. */
  private static final int ENOUGH_STRIKES = 3;

  /** Over fewer deviations than this, the slope of a smile is mostly its quotes' noise. */
  private static final double LEAST_WIDTH = 0.2;

  /** Typical of stocks. */
  private static final double FIRST_SKEW = -0.2;

  private final CalibrationTask task;
  private final Model returns;
  private final ShapeSpace space;
  private final Searches searches;
  private final SurfaceDiagnostics findings;
  private boolean converged = true;
  private Vector shape;

  SurfaceSearch(CalibrationTask task) {
    this.task = task;
    returns = task.historicalFit().orElseThrow();
    space = new ShapeSpace(task.family(), task.shape());
    searches = new Searches(task.optimizer());
    findings = new SurfaceDiagnostics(task.data());
    shape = space.start();
  }

  Estimate run() {
    List<Expiry> expiries = Expiry.allOf(task.data());
    boolean showsClock = expiries.stream().anyMatch(each -> showsSkew(each, ENOUGH_STRIKES));
    int needed = showsClock ? ENOUGH_STRIKES : 2;
    boolean random = !Clocks.isConstant(space.at(shape).clock());
    List<TrialSlice> starts =
        expiries.stream()
            .filter(each -> showsSkew(each, needed))
            .map(each -> TrialSlice.of(each, random ? FIRST_SKEW : 0, random))
            .toList();
    List<Expiry> thin = expiries.stream().filter(each -> !showsSkew(each, needed)).toList();
    List<TrialSlice> wide = showsClock ? fitWithClock(starts) : starts;
    if (!showsClock) {
      shape = space.locate(returns.historical().orElseThrow().clock());
    }
    NamedClock clock = space.at(shape);
    ClockPricer pricer = pricer();
    double edge = clock.clock().edge();
    List<TrialSlice> skewed = showsClock ? wide : fitAlone(pricer, wide);
    Skews skews = new Skews(skewed, edge);
    Function<Expiry, TrialSlice> borrowed =
        each -> TrialSlice.of(each, skews.at(each.asset(), each.maturity()), false);
    List<TrialSlice> borrowing = fitAlone(pricer, thin.stream().map(borrowed).toList());
    List<List<TrialSlice>> byAsset =
        withoutArbitrage(pricer, Stream.concat(skewed.stream(), borrowing.stream()).toList());
    if (random) {
      findings.onThinQuotes(showsClock, !skewed.isEmpty(), thin);
    }
    findings.onQuotes(expiries, byAsset, pricer);
    double usual = Expiry.median(expiries.stream().mapToDouble(Expiry::maturity));
    List<List<Surface.Slice>> slices = new ArrayList<>();
    for (int j = 0; j < byAsset.size(); j++) {
      List<Surface.Slice> own = byAsset.get(j).stream().map(each -> each.slice(edge)).toList();
      slices.add(own.isEmpty() ? List.of(fromReturns(j, usual, skews.at(j, usual), edge)) : own);
    }
    return findings.estimate(
        returns.withSurface(Surface.of(clock.spec(), task.data().carry().orElseThrow(), slices)),
        searches.summary(converged));
  }

  private static boolean showsSkew(Expiry expiry, int strikes) {
    Interval range = expiry.logStrikes();
    return expiry.quotes().stream().map(Quote::moneyness).distinct().count() >= strikes
        && range.upper() - range.lower() >= LEAST_WIDTH * expiry.spread();
  }

  private ClockPricer pricer() {
    return new ClockPricer(task.pricer(), space.at(shape).clock(), List.of());
  }

  /** Fits the clock and the slices, and again if some quotes prove to be wild. */
  private List<TrialSlice> fitWithClock(List<TrialSlice> starts) {
    List<TrialSlice> first = searchWithClock(starts);
    OutlyingQuotes wild = new OutlyingQuotes(searches, pricer());
    List<TrialSlice> tame = task.workers().map(first.size(), s -> wild.removedFrom(first.get(s)));
    List<TrialSlice> fitted = tame.equals(first) ? first : searchWithClock(tame);
    findings.onClock(space.notesOnBounds(shape));
    return fitted;
  }

  private List<TrialSlice> searchWithClock(List<TrialSlice> starts) {
    SurfaceProblem problem = new SurfaceProblem(task, space, shape, starts);
    long assets = starts.stream().map(each -> each.expiry().asset()).distinct().count();
    Solution solution = searches.solve(problem, problem::evaluate, assets);
    converged = solution.converged();
    shape = problem.shapeAt(solution.point().x());
    return problem.trialsAt(solution.point().x());
  }

  private List<TrialSlice> fitAlone(ClockPricer pricer, List<TrialSlice> starts) {
    List<Searches.Outcome> outcomes =
        task.workers().map(starts.size(), s -> searches.fit(pricer, List.of(starts.get(s))));
    converged &= outcomes.stream().allMatch(Searches.Outcome::converged);
    return outcomes.stream().map(each -> each.trials().get(0)).toList();
  }

  /** Returns each asset's slices by rising maturity, moved as little as frees them of arbitrage. */
  private List<List<TrialSlice>> withoutArbitrage(ClockPricer pricer, List<TrialSlice> trials) {
    Map<Integer, List<TrialSlice>> fitted =
        trials.stream()
            .sorted(Comparator.comparingDouble(each -> each.expiry().maturity()))
            .collect(Collectors.groupingBy(each -> each.expiry().asset()));
    List<List<TrialSlice>> before =
        IntStream.range(0, returns.assets().size())
            .mapToObj(j -> fitted.getOrDefault(j, List.of()))
            .toList();
    List<Searches.Outcome> after =
        task.workers().map(before.size(), j -> cleared(pricer, before.get(j)));
    converged &= after.stream().allMatch(Searches.Outcome::converged);
    List<List<TrialSlice>> slices = after.stream().map(Searches.Outcome::trials).toList();
    findings.onRepairs(before, slices, pricer);
    return slices;
  }

  private Searches.Outcome cleared(ClockPricer pricer, List<TrialSlice> own) {
    if (!CalendarSpread.anyIn(pricer, own)) {
      return new Searches.Outcome(own, true);
    }
    Searches.Outcome moved = searches.fit(pricer, own);
    return new Searches.Outcome(
        moved.trials(), moved.converged() && !CalendarSpread.anyIn(pricer, moved.trials()));
  }

  private Surface.Slice fromReturns(int asset, double maturity, double skew, double edge) {
    double sigma =
        returns.diffusion().sigma().get(asset) * Math.sqrt(task.periodsPerYear() * maturity);
    return new Surface.Slice(
        maturity, TrialSlice.theta(skew, sigma, edge), sigma, Optional.empty());
  }
}
