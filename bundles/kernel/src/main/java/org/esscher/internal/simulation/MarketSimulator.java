package org.esscher.internal.simulation;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.Carry;
import org.esscher.api.Diffusion;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Provenance;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.Scaling;
import org.esscher.api.SmileHistory;
import org.esscher.api.Vector;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.Laws;
import org.esscher.law.Clocks;
import org.esscher.law.EsscherLink;
import org.esscher.law.JointLaw;
import org.esscher.law.NamedClock;
import org.esscher.law.ShapeSpace;
import org.esscher.law.Smile;
import org.esscher.spi.SmilePricer;
import org.esscher.spi.Subordinator;

/**
 * Draws a market from a seed: first a model with a market factor and sectors, then its prices and
 * smiles.
 */
public final class MarketSimulator {
  private static final LocalDate LAST_DAY = LocalDate.of(2025, 12, 31);
  private static final double RATE = 0.03;
  private static final double PERIODS_PER_YEAR = 252;
  private static final int SECTORS = 5;
  private static final double[] MATURITIES = {1 / 12.0, 0.25};
  private static final double[] MONEYNESS = {0.9, 0.95, 1, 1.05, 1.1};

  private final Toolset tools;
  private final Simulation wanted;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;

  public MarketSimulator(Toolset tools, Simulation wanted) {
    this.tools = tools;
    this.wanted = wanted;
    random = RandomSource.XO_SHI_RO_256_PP.create(wanted.seed());
    normal = ZigguratSampler.NormalizedGaussian.of(random);
  }

  public Simulation.Result run() {
    Model truth = model();
    UnaryOperator<LocalDate> dayBefore =
        day -> day.minusDays(day.getDayOfWeek() == DayOfWeek.MONDAY ? 3 : 1);
    List<LocalDate> dates =
        new ArrayList<>(Stream.iterate(LAST_DAY, dayBefore).limit(wanted.days() + 1L).toList());
    Collections.reverse(dates);
    PriceHistory prices =
        new PriceHistory(dates, truth.assets(), prices(Laws.historical(tools, truth)));
    return new Simulation.Result(
        new Market(prices, smiles(truth, dates), Optional.of(Rates.constant(RATE)), Map.of(), true),
        truth);
  }

  /**
   * The numbers are those of large stocks: vols of 16% to 38%, correlations near 0.35, and a
   * premium near 8% a year.
   */
  private Model model() {
    int n = wanted.assets();
    Subordinator family = tools.choose(Subordinator.class, wanted.model());
    ShapeSpace space = new ShapeSpace(family, family.shape());
    NamedClock clock = space.at(space.start());
    Vector sigma = Vector.of(n, j -> random.nextDouble(0.010, 0.024));
    Vector loading = Vector.of(n, j -> random.nextDouble(0.45, 0.75));
    Matrix.Entry between =
        (i, j) -> loading.get(i) * loading.get(j) + (i % SECTORS == j % SECTORS ? 0.12 : 0);
    Matrix correlation = Matrix.of(n, n, (i, j) -> i == j ? 1 : between.at(i, j));
    // Skew and premium come mostly from the market factor, so that a market of any size has an
    // Esscher transform.
    boolean skewed = !Clocks.isConstant(clock.clock());
    double[] theta = new double[n];
    double[] mu = new double[n];
    for (int j = 0; j < n; j++) {
      double vol = sigma.get(j);
      theta[j] = skewed ? -vol * (0.2 * loading.get(j) + 0.05 * normal.sample() / Math.sqrt(n)) : 0;
      mu[j] = RATE / PERIODS_PER_YEAR + 0.03 * loading.get(j) * vol - vol * vol / 2 - theta[j];
    }
    String pattern = "SIM%0" + Math.max(2, String.valueOf(n).length()) + "d";
    List<String> names =
        IntStream.rangeClosed(1, n).mapToObj(j -> String.format(Locale.ROOT, pattern, j)).toList();
    Model returns =
        new Model(
            names,
            PERIODS_PER_YEAR,
            Optional.of(Vector.of(mu)),
            new Diffusion(sigma, correlation),
            Optional.of(new Measure(clock.spec(), Vector.of(theta))),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Provenance.NONE.withOptions(tools.optionsOf(Subordinator.class, family.id())),
            true,
            Optional.empty());
    return new EsscherLink(returns)
        .toRiskNeutral(clock, Vector.of(mu), Vector.of(theta), Carry.of(RATE, n));
  }

  private Matrix prices(JointLaw law) {
    ReturnSampler sampler = new ReturnSampler(law, Scaling.LEVY, 1, random);
    double[][] prices = new double[wanted.days() + 1][wanted.assets()];
    Arrays.fill(prices[0], 100);
    for (int day = 1; day < prices.length; day++) {
      double[] before = prices[day - 1];
      double[] returns = sampler.next(day);
      Arrays.setAll(prices[day], j -> before[j] * Math.exp(returns[j]));
    }
    return Matrix.of(prices);
  }

  private SmileHistory smiles(Model truth, List<LocalDate> dates) {
    JointLaw law = Laws.riskNeutral(tools, truth);
    SmilePricer pricer = tools.pricer().on(law.clock(), List.of());
    List<Quote> flat = new ArrayList<>();
    for (double years : MATURITIES) {
      Arrays.stream(MONEYNESS).forEach(moneyness -> flat.add(new Quote(years, moneyness, 0.25)));
    }
    List<double[]> errors = new ArrayList<>();
    for (int j = 0; j < wanted.assets(); j++) {
      double theta = law.theta().get(j);
      double sigma = truth.diffusion().sigma().get(j);
      errors.add(
          Smile.of(flat, RATE, PERIODS_PER_YEAR).stream()
              .flatMapToDouble(smile -> Arrays.stream(smile.errors(pricer, theta, sigma)))
              .toArray());
    }
    NavigableMap<LocalDate, Map<String, List<Quote>>> byDate = new TreeMap<>();
    // Smiles begin where a whole window of returns does, or a year before the end if that is
    // earlier.
    int first = Math.max(0, Math.min(Window.LATEST.size(), dates.size() - 260));
    for (LocalDate date : dates.subList(first, dates.size())) {
      if (date.getDayOfWeek() == DayOfWeek.WEDNESDAY) {
        Map<String, List<Quote>> day = new LinkedHashMap<>();
        for (int j = 0; j < wanted.assets(); j++) {
          day.put(truth.assets().get(j), quotes(flat, errors.get(j)));
        }
        byDate.put(date, day);
      }
    }
    return new SmileHistory(byDate);
  }

  private List<Quote> quotes(List<Quote> flat, double[] errors) {
    List<Quote> quotes = new ArrayList<>();
    for (int i = 0; i < flat.size(); i++) {
      Quote quote = flat.get(i);
      double vol =
          quote.impliedVol() * (1 + errors[i]) * Math.exp(wanted.noise() * normal.sample());
      quotes.add(new Quote(quote.maturity(), quote.moneyness(), vol));
    }
    return List.copyOf(quotes);
  }
}
