package org.esscher.filter.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.esscher.api.Carry;
import org.esscher.api.Matrix;
import org.esscher.api.Quote;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.numerics.Rows;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Option;
import org.esscher.spi.Remarks;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiltersTest {
  private static final Map<String, String> PROTOTYPE = Map.of("market-share", "0");
  private static final Matrix WAVES = Matrix.of(300, 3, FiltersTest::wave);
  private static final List<Quote> NONE = List.of();

  private static double wave(int day, int j) {
    return 0.01
        * (1 + 0.5 * j)
        * (1 + 0.6 * Math.sin(day / 40.0))
        * (Math.sin(day * day * (j + 1.0) + j) + 0.7 * Math.sin(day * day * 0.37));
  }

  private record Job(Snapshot data, double periodsPerYear, List<String> said)
      implements ReturnFilter.Task, Remarks {
    static Job of(Matrix returns, double periodsPerYear, List<List<Quote>> quotes) {
      int n = returns.columns();
      return new Job(
          new Snapshot(
              LocalDate.EPOCH,
              IntStream.range(0, n).mapToObj(j -> "A" + j).toList(),
              returns,
              quotes,
              Optional.of(Carry.of(0, n)),
              true,
              List.of()),
          periodsPerYear,
          new ArrayList<>());
    }

    static Job of(Matrix returns) {
      return of(returns, 252, Collections.nCopies(returns.columns(), NONE));
    }

    @Override
    public Optimizer optimizer() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Workers workers() {
      return Workers.SERIAL;
    }

    @Override
    public Remarks remarks() {
      return this;
    }

    @Override
    public void note(String text) {
      said.add(text);
    }

    @Override
    public void warn(String code, String message) {
      said.add(code + ": " + message);
    }
  }

  private static Option.Values values(Map<String, String> given) {
    return key -> given.getOrDefault(key, Constants.defaults().text(key));
  }

  private static Matrix dynamic(Matrix returns) {
    return new DynamicFilter().apply(Job.of(returns));
  }

  private static double deviation(Matrix returns, int asset) {
    Vector own = returns.column(asset);
    return Math.sqrt(own.dot(own) / own.size() - Math.pow(own.sum() / own.size(), 2));
  }

  private static void close(Vector actual, double... expected) {
    assertThat(actual.toArray()).containsExactly(expected, within(1e-9));
  }

  /** The expected rows come from a NumPy implementation of the method. */
  @Test
  void bothMatchAnIndependentImplementation() {
    Matrix dynamic = new DynamicFilter().with(values(PROTOTYPE)).apply(Job.of(WAVES));
    assertThat(dynamic.rows()).isEqualTo(279);
    close(dynamic.row(0), 0.014965690160958936, -0.010525098535038715, -0.02998355717101626);
    close(dynamic.row(278), -0.015898078877040273, 0.0075934662206794835, 0.014581742317111504);

    Matrix implied =
        new ImpliedFilter()
            .with(values(PROTOTYPE))
            .apply(
                Job.of(
                    WAVES,
                    252,
                    List.of(
                        List.of(
                            new Quote(0.1, 0.95, 0.22),
                            new Quote(0.1, 1.1, 0.16),
                            new Quote(0.5, 1, 0.4)),
                        NONE,
                        List.of(new Quote(0.1, 1, 0.25)))));
    close(implied.row(0), 0.013429265554832698, -0.010525098535038715, -0.020379535354966054);
    close(implied.row(278), -0.014242128922746915, 0.0075934662206794835, 0.010201308748595704);
  }

  @Test
  void neitherTheOrderNorTheUnitsOfTheAssetsMatter() {
    Vector plain = dynamic(WAVES).row(100);
    close(
        dynamic(Matrix.of(300, 3, (day, j) -> wave(day, 2 - j) * (j == 0 ? 3 : 1))).row(100),
        3 * plain.get(2),
        plain.get(1),
        plain.get(0));
  }

  @Test
  void theMarketsShocksFollowTheirRecentSize() {
    // Two assets are a market's shock of size 1, plus and minus one of their own. Lately the
    // market's were a quarter.
    IntFunction<double[][]> market =
        quarters ->
            Matrix.of(
                    2,
                    2000,
                    (j, day) ->
                        quarters / 4.0 * (1 - 2 * (day % 2)) + (1 - 2 * j) * (1 - (day & 2)))
                .toArray();
    double[][] shocks = market.apply(4);
    MarketMode.rescale(
        shocks, market.apply(1), new Constants(values(Map.of("market-share", "0.5")), 252));
    // Halfway in logs is a size of 1/2, for a correlation of (1/4 - 1) / (1/4 + 1) at the old
    // variance of 2.
    assertThat(Rows.dot(shocks[0], shocks[0]) / 2000).isCloseTo(2, within(1e-12));
    assertThat(Rows.dot(shocks[0], shocks[1]) / 4000).isCloseTo(-0.6, within(1e-12));
  }

  @Test
  void aStalePriceIsNotTakenForACalmOne() {
    Job job =
        Job.of(
            Matrix.of(
                360,
                3,
                (day, j) -> j == 0 && day >= 300 ? 0 : 0.01 * Math.sin(day * day * (j + 1.0) + j)));
    // While it traded, it moved by 0.01 over the root of 2.
    assertThat(deviation(new DynamicFilter().apply(job), 0))
        .isCloseTo(0.01 * Math.sqrt(0.5), withinPercentage(15));
    assertThat(job.said()).singleElement().asString().startsWith("stale-prices").contains("A0");
  }

  @Test
  void absurdOrDistantQuotesAreLeftOutAndNamed() {
    Job job =
        Job.of(
            WAVES,
            252,
            List.of(
                List.of(new Quote(0.1, 1, 20)),
                List.of(new Quote(0.1, 1, 0.002)),
                List.of(new Quote(0.1, 1.5, 0.3))));
    assertThat(new ImpliedFilter().apply(job)).isEqualTo(dynamic(WAVES));
    assertThat(job.said())
        .satisfiesExactly(
            far -> assertThat(far).contains("A2"),
            absurd -> assertThat(absurd).startsWith("absurd-quotes").contains("A0, A1"));
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "5, 3", "12, 3", "300, 1"})
  void shortWindowsAndOneAssetKeepEnoughRowsAndTheirMeans(int days, int assets) {
    Matrix returns = Matrix.of(days, assets, (day, j) -> wave(day + 1, j));
    Matrix filtered = dynamic(returns);
    assertThat(filtered.rows()).isGreaterThanOrEqualTo(assets + 2);
    assertThat(filtered.column(0).sum() / filtered.rows())
        .isCloseTo(returns.column(0).sum() / days, within(1e-15));
  }

  @Test
  void twinsStayTwins() {
    Matrix filtered = dynamic(Matrix.of(300, 3, (day, j) -> wave(day, j % 2)));
    close(filtered.column(2), filtered.column(0).toArray());
  }

  @Test
  void decaysKeepTheirLengthInCalendarTime() {
    Map<String, String> weekly = new HashMap<>(Map.of("warm-up", "4"));
    Constants.OF_RETURNS.stream()
        .filter(each -> each.key().endsWith("decay"))
        .forEach(
            each ->
                weekly.put(
                    each.key(),
                    String.valueOf(Math.pow(Double.parseDouble(each.standard()), 252 / 52.0))));
    close(
        new DynamicFilter().apply(Job.of(WAVES, 52, List.of(NONE, NONE, NONE))).row(100),
        new DynamicFilter().with(values(weekly)).apply(Job.of(WAVES)).row(100).toArray());
  }

  @Test
  void whatCannotWorkIsRefused() {
    assertThatThrownBy(() -> dynamic(Matrix.of(30, 2, (day, j) -> j * wave(day, 0))))
        .hasMessageContaining("A0 never vary");
    assertThatThrownBy(() -> new DynamicFilter().with(values(Map.of("fast-share", "0.7"))))
        .hasMessageContaining("add up");
  }

  @Test
  void aPriceThatIsSetOnceAWeekKeepsItsVolatilityAndHasNoTies() {
    Random random = new Random(1);
    Matrix weekly =
        dynamic(
            Matrix.of(
                1500,
                3,
                (day, j) ->
                    0.01 * random.nextGaussian() * (j > 0 ? 1 : day % 5 == 4 ? Math.sqrt(5) : 0)));
    assertThat(deviation(weekly, 0)).isCloseTo(0.01, withinPercentage(15));
    // Half of a normal law lies within 0.67 deviations of its mean.
    assertThat(
            Arrays.stream(weekly.column(0).toArray())
                    .filter(each -> Math.abs(each) < 0.0067)
                    .count()
                / 1479.0)
        .isCloseTo(0.5, within(0.1));
  }

  @Test
  void aQuoteThatHalvesAForecastIsUsedWithAWarning() {
    Job job = Job.of(WAVES, 252, List.of(List.of(new Quote(0.25, 1, 0.06)), NONE, NONE));
    assertThat(deviation(new ImpliedFilter().apply(job), 0))
        .isLessThan(deviation(dynamic(WAVES), 0) / 2);
    assertThat(job.said()).singleElement().asString().startsWith("absurd-quotes").contains("A0");
  }
}
