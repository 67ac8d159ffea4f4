package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.esscher.Calibration;
import org.esscher.Window;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.io.market.MarketFiles;
import org.esscher.law.JointLaw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Windows with missing returns, against closed forms and against the data that was taken away. */
class ShortHistoryTest {
  private static final Window RAGGED = Window.LATEST.withMinHistory(100);
  private static final int DAYS = 1000;

  @TempDir private Path folder;

  /** Returns a market without the prices that a rule picks by row and column. */
  private static Market without(Market whole, BiPredicate<Integer, Integer> gone) {
    PriceHistory prices = whole.prices();
    return Market.of(
        new PriceHistory(
            prices.dates(),
            prices.assets(),
            Matrix.of(
                prices.dates().size(),
                prices.assets().size(),
                (row, j) -> gone.test(row, j) ? Double.NaN : prices.prices().get(row, j))));
  }

  private static Market simulated(int assets) {
    return Market.of(Models.market("mnig", assets, DAYS, 0).market().prices());
  }

  /** Listed late, on another exchange with its own holidays, and suspended for a month. */
  private static boolean isUntidy(int row, int asset) {
    return asset == 0 && row < 600 || asset == 1 && row % 37 == 5 || asset == 2 && row / 20 == 40;
  }

  private static JointLaw fit(Market market, Window window, Calibration settings) {
    Model model = Models.ESSCHER.calibrate(window.of(market), settings);
    assertThat(model.isUnconverged()).isFalse();
    return Models.ESSCHER.historicalLaw(model);
  }

  private static RealMatrix real(Matrix matrix) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, matrix.rows())
            .mapToObj(i -> matrix.row(i).toArray())
            .toArray(double[][]::new));
  }

  private static RealVector means(RealMatrix rows) {
    return rows.preMultiply(
        new ArrayRealVector(rows.getRowDimension(), 1.0 / rows.getRowDimension()));
  }

  /** Stambaugh, Journal of Financial Economics 45, 1997. */
  @Test
  void theNormalClockWithOneLateListingGivesStambaughsClosedForm() {
    Market whole = simulated(4);
    RealMatrix returns = real(Window.LATEST.of(whole).returns());
    RealMatrix longer = returns.getSubMatrix(0, DAYS - 1, 1, 3);
    RealMatrix common = returns.getSubMatrix(700, DAYS - 1, 0, 3);
    RealMatrix all = new Covariance(longer, false).getCovarianceMatrix();
    RealMatrix recent = new Covariance(common, false).getCovarianceMatrix();
    RealVector products = recent.getRowVector(0).getSubVector(1, 3);
    RealVector betas = MatrixUtils.inverse(recent.getSubMatrix(1, 3, 1, 3)).operate(products);

    JointLaw law =
        fit(without(whole, (row, j) -> j == 0 && row < 700), RAGGED, Calibration.of("normal"));

    assertThat(law.mean().get(0))
        .isCloseTo(
            means(common).getEntry(0)
                + betas.dotProduct(means(longer).subtract(means(common).getSubVector(1, 3))),
            within(1e-12));
    RealMatrix found = real(law.covariance());
    assertThat(found.getSubMatrix(1, 3, 1, 3).subtract(all).getNorm()).isLessThan(1e-13);
    assertThat(found.getRowVector(0).getSubVector(1, 3).getDistance(all.operate(betas)))
        .isLessThan(1e-13);
    assertThat(found.getEntry(0, 0))
        .isCloseTo(
            recent.getEntry(0, 0)
                - betas.dotProduct(products)
                + betas.dotProduct(all.operate(betas)),
            within(1e-13));
  }

  /** Each day's density is that of the assets that it has, as a law of those alone gives it. */
  private static double logLikelihood(JointLaw law, Matrix returns) {
    Map<List<Integer>, List<Integer>> patterns =
        IntStream.range(0, returns.rows())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    day ->
                        IntStream.range(0, returns.columns())
                            .filter(j -> !Double.isNaN(returns.get(day, j)))
                            .boxed()
                            .toList()));
    return patterns.entrySet().stream()
        .mapToDouble(
            pattern -> {
              List<Integer> has = pattern.getKey();
              List<Integer> days = pattern.getValue();
              int n = has.size();
              return new JointLaw(
                      law.clock(),
                      Vector.of(n, j -> law.mu().get(has.get(j))),
                      Vector.of(n, j -> law.theta().get(has.get(j))),
                      Matrix.of(n, n, (i, j) -> law.dispersion().get(has.get(i), has.get(j))))
                  .logDensities(
                      Matrix.of(days.size(), n, (k, j) -> returns.get(days.get(k), has.get(j))),
                      Models.ESSCHER.workers())
                  .sum();
            })
        .sum();
  }

  @ParameterizedTest
  @ValueSource(strings = {"normal", "mnig", "mnts", "mgh"})
  void theFitIsAMaximumOfTheLikelihoodOfWhatWasSeen(String name) {
    Snapshot data = RAGGED.of(without(simulated(4), ShortHistoryTest::isUntidy));
    Model model = Models.ESSCHER.calibrate(data, Calibration.of(name));
    JointLaw law = Models.ESSCHER.historicalLaw(model);
    double top = logLikelihood(law, data.returns());
    assertThat(model.fit().orElseThrow().returns().logLikelihood()).isCloseTo(top, within(1e-4));

    for (int asset = 0; asset < 4; asset++) {
      for (double sign : new double[] {-1, 1}) {
        int moved = asset;
        Vector step = Vector.of(4, j -> j == moved ? sign : 0);
        Vector mu = Vector.of(4, j -> law.mu().get(j) + 5e-5 * step.get(j));
        Vector theta = Vector.of(4, j -> law.theta().get(j) + 5e-5 * step.get(j));
        Matrix wider =
            Matrix.of(
                4,
                4,
                (i, j) ->
                    law.dispersion().get(i, j)
                        * (1 + 0.004 * step.get(i))
                        * (1 + 0.004 * step.get(j)));
        assertThat(
                List.of(
                    new JointLaw(law.clock(), mu, law.theta(), law.dispersion()),
                    new JointLaw(law.clock(), law.mu(), theta, law.dispersion()),
                    new JointLaw(law.clock(), law.mu(), law.theta(), wider)))
            .allSatisfy(other -> assertThat(logLikelihood(other, data.returns())).isLessThan(top));
      }
    }
  }

  @Test
  void aReturnAcrossAGapIsNeverOneDays() {
    Market whole = simulated(4);
    Matrix known = Window.LATEST.of(whole).returns();
    Matrix ragged = RAGGED.of(without(whole, ShortHistoryTest::isUntidy)).returns();

    assertThat(ragged)
        .isEqualTo(
            Matrix.of(
                DAYS,
                4,
                (day, j) ->
                    isUntidy(day, j) || isUntidy(day + 1, j) ? Double.NaN : known.get(day, j)));
  }

  /**
   * The market's vol is 3% a day and then 1%, and the last stock has a beta of 1.5 and 0.5% of its
   * own.
   */
  @ParameterizedTest
  @ValueSource(ints = {5, 120})
  void aStockListedInACalmYearGetsTheStormsThatItMissed(int assets) {
    Random random = new Random(3);
    double[][] prices = new double[DAYS + 1][assets];
    Arrays.fill(prices[0], 100);
    double squares = 0;
    for (int row = 1; row <= DAYS; row++) {
      double market = (row < 750 ? 0.03 : 0.01) * random.nextGaussian();
      squares += market * market / DAYS;
      for (int j = 0; j < assets; j++) {
        prices[row][j] =
            prices[row - 1][j]
                * Math.exp((j == 0 ? 1.5 : 1) * market + 0.005 * random.nextGaussian());
      }
    }
    PriceHistory names = simulated(assets).prices();
    Market market =
        without(
            Market.of(new PriceHistory(names.dates(), names.assets(), Matrix.of(prices))),
            (row, j) -> j == 0 && row < 750);

    // Its own days would give 1.6%.
    assertThat(Math.sqrt(fit(market, RAGGED, Calibration.of("normal")).covariance().get(0, 0)))
        .isCloseTo(Math.hypot(1.5 * Math.sqrt(squares), 0.005), withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "ewma", "garch", "dynamic"})
  void aFilterGivesNearlyTheRisksOfTheWholeData(String filter) {
    Market whole = simulated(6);
    Calibration settings = Calibration.of("mnig").withFilter(filter);
    Matrix wanted = fit(whole, Window.LATEST, settings).covariance();
    Matrix found = fit(without(whole, ShortHistoryTest::isUntidy), RAGGED, settings).covariance();

    IntStream.range(0, 6)
        .forEach(
            j ->
                assertThat(Math.sqrt(found.get(j, j)))
                    .isCloseTo(Math.sqrt(wanted.get(j, j)), withinPercentage(10)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mnig", "mgh"})
  void cutRealHistoriesAreFittedBetterThanByTheCommonDays(String name) {
    Market whole =
        Market.of(new MarketFiles(notice -> {}).prices(Project.shared("data/nse50/prices.csv")));
    int listed = whole.prices().dates().size() - 501;
    Calibration settings = Calibration.of(name);
    RealMatrix wanted = real(fit(whole, Window.LATEST, settings).covariance());
    RealMatrix ragged =
        real(fit(without(whole, (row, j) -> j % 5 == 0 && row < listed), RAGGED, settings)
                .covariance())
            .subtract(wanted);
    RealMatrix common =
        real(fit(whole, Window.LATEST.withSize(500), settings).covariance()).subtract(wanted);

    int[] cut = IntStream.range(0, 10).map(k -> 5 * k).toArray();
    assertThat(ragged.getFrobeniusNorm()).isLessThan(common.getFrobeniusNorm());
    assertThat(ragged.getSubMatrix(cut, cut).getFrobeniusNorm())
        .isLessThan(common.getSubMatrix(cut, cut).getFrobeniusNorm());
  }

  @Test
  void fiveHundredRealStocksKeepTheirWholeWindow() {
    JsonNode result =
        Run.of(
                "portfolio --json --min-history 250 --prices",
                Project.shared("data/us500/prices.csv"))
            .json();

    assertThat(result.get("weights")).hasSize(497);
    assertThat(result.at("/fit/observations").intValue()).isEqualTo(1500);
  }

  /**
   * Writes a market with smiles whose first stock has 400 returns, and returns the flags that read
   * it.
   */
  private List<String> files() {
    Run.of("simulate --assets 4 --days", DAYS, "--out", folder).succeeded();
    List<String> lines = Project.read(folder.resolve("prices.csv")).lines().toList();
    Project.write(
        folder.resolve("prices.csv"),
        IntStream.range(0, lines.size())
            .mapToObj(
                row ->
                    row > 0 && row <= 600
                        ? lines.get(row).replaceFirst(",[^,]*", ",")
                        : lines.get(row))
            .collect(Collectors.joining("\n")));
    return Run.split(
        "--min-history 100 --rate 0.03 --prices",
        folder.resolve("prices.csv"),
        "--vols",
        folder.resolve("vols.csv"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--calibrator double", "--calibrator surface --model mnig", "--filter implied"})
  void smilesAreFittedAndTheShortHistoryIsMarked(String flags) {
    Path report = folder.resolve("report.html");
    JsonNode result =
        Run.of("portfolio --json --max-weight 0.5", flags, files(), "--report", report).json();

    int days = result.at("/fit/observations").intValue();
    assertThat(Run.numbers(result.at("/fit/history"))).containsExactly(400, days, days, days);
    assertThat(Project.read(report)).contains("Short history").doesNotContain(">NaN");
  }

  @Test
  void aBacktestTakesAStockInOnceItHasEnoughReturns() {
    Run.of(
            "backtest --window 500 --rebalance 40d --max-weight 0.5 --strategies ew,mv,ma:mnig+dynamic",
            files().subList(0, 6),
            "--out",
            folder.resolve("study"))
        .succeeded();
    JsonNode dates =
        Run.parse(Project.read(folder.resolve("study/backtest.json"))).required("rebalances");

    assertThat(dates.valueStream().map(each -> each.get("assets").size()).distinct())
        .containsExactly(3, 4);
    assertThat(dates.findValues("failure")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ewma", "garch", "dynamic"})
  void aStockThatWasSuspendedThroughAStormDoesNotComeBackCalm(String filter) {
    PriceHistory calm = simulated(6).prices();
    int storm = DAYS - 25;
    Market whole =
        Market.of(
            new PriceHistory(
                calm.dates(),
                calm.assets(),
                Matrix.of(
                    DAYS + 1,
                    6,
                    (row, j) ->
                        calm.prices().get(row, j)
                            * (row < storm
                                ? 1
                                : Math.pow(
                                    calm.prices().get(row, j) / calm.prices().get(storm, j), 4)))));
    Calibration settings = Calibration.of("normal").withFilter(filter);
    double wanted = fit(whole, Window.LATEST, settings).covariance().get(0, 0);
    double found =
        fit(without(whole, (row, j) -> j == 0 && row > storm && row < DAYS - 1), RAGGED, settings)
            .covariance()
            .get(0, 0);

    // The storm is five times the calm.
    assertThat(Math.sqrt(found / wanted)).isBetween(0.6, 1.6);
  }

  @Test
  void assetsThatShareNoDaysAreRefused() {
    assertThatThrownBy(
            () ->
                RAGGED.of(
                    without(simulated(4), (row, j) -> j < 2 ? row < 600 : row > 600 && row < DAYS)))
        .hasMessageContaining("SIM01, SIM02 share under 20 returns");
  }
}
