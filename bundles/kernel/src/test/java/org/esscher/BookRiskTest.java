package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.fixtures.KnownBook;
import org.esscher.numerics.Normal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a book could lose: in money, by position and sector, under a shock and in a replay. */
class BookRiskTest {
  private static final Esscher ESSCHER = Esscher.load();
  private static final Vector WEIGHTS = Vector.of(0.5, 0.3, 0.1);
  private static final Request LONG = KnownBook.holding(100, 500, 300, 100);
  private static final double Z = -1.6448536269514722;

  @Test
  void aHedgedBookNeedsItsCapital() {
    Request hedged = KnownBook.holding(0, 1000, -900);
    assertThatThrownBy(() -> ESSCHER.appraise(KnownBook.gamma(), hedged))
        .hasMessageContaining("under a fifth");
    assertThat(ESSCHER.appraise(KnownBook.gamma(), hedged.withCapital(2000)).portfolio().weights())
        .isEqualTo(Vector.of(0.5, -0.45, 0));
  }

  @Test
  void sectorsAddUpTheirMembersAndASaleIsTheRiskWithoutIt() {
    Appraisal appraisal =
        ESSCHER.appraise(
            KnownBook.normal(),
            LONG.withMandate(
                Mandate.DEFAULT.withLimits(
                    Limits.DEFAULT.withSectors(Map.of("A", "Tech", "C", "Tech")))));

    Vector product = KnownBook.dispersion().times(WEIGHTS);
    assertThat(appraisal.sectors())
        .extracting(Appraisal.Sector::name)
        .containsExactly("Tech", "Unclassified");
    assertThat(appraisal.sectors().get(0).contributions().get("std"))
        .isCloseTo(
            (0.5 * product.get(0) + 0.1 * product.get(2)) / Math.sqrt(product.dot(WEIGHTS)),
            within(1e-9));
    assertThat(appraisal.ifSold().get("A"))
        .isCloseTo(normalAvar(Vector.of(0, 0.3, 0.1)) - normalAvar(WEIGHTS), within(1e-9));
  }

  private static double normalAvar(Vector weights) {
    return Math.sqrt(weights.dot(KnownBook.dispersion().times(weights))) * Normal.density(Z) / 0.05
        - weights.dot(KnownBook.MU);
  }

  @Test
  void underANormalClockAShockIsARegression() {
    Appraisal.Shock shock =
        ESSCHER
            .appraise(KnownBook.normal(), LONG.withShock(Map.of("A", -0.2)))
            .shock()
            .orElseThrow();

    Vector product = KnownBook.dispersion().times(WEIGHTS);
    double beta = product.get(0) / (0.08 * 0.08);
    double mean = WEIGHTS.dot(KnownBook.MU) + beta * (-0.2 - 0.004);
    double spread = Math.sqrt(product.dot(WEIGHTS) - beta * product.get(0));
    assertThat(shock.law().mean()).isCloseTo(mean, within(1e-12));
    assertThat(shock.avar()).isCloseTo(spread * Normal.density(Z) / 0.05 - mean, within(1e-10));
    assertThat(shock.clockSpeed()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2.5})
  void aShockAgreesWithThePathsThatEndNearItAndRaisesTheOthersRisk(double horizon) {
    Vector values = Vector.of(0, 1300, -300);
    Appraisal.Shock shock =
        ESSCHER
            .appraise(
                KnownBook.gamma(),
                KnownBook.holding(0, values.toArray())
                    .withShock(Map.of("A", -0.2))
                    .withMandate(Mandate.DEFAULT.withOutlook(new Outlook(0.05, horizon))))
            .shock()
            .orElseThrow();

    List<Vector> near =
        KnownBook.simulated(horizon, 6_000_000)
            .filter(y -> Math.abs(y.get(0) + 0.2) < 0.008)
            .toList();
    Vector truth = KnownBook.tail(near.stream().mapToDouble(y -> -values.dot(y) / 1000));
    assertThat(shock.law().mean())
        .isCloseTo(
            near.stream().mapToDouble(y -> values.dot(y) / 1000).average().orElseThrow(),
            within(1.5e-3));
    assertThat(shock.var()).isCloseTo(truth.get(0), withinPercentage(2));
    assertThat(shock.avar()).isCloseTo(truth.get(1), withinPercentage(2));
    assertThat(shock.money().orElseThrow().avar())
        .isCloseTo(
            KnownBook.tail(
                    near.stream()
                        .mapToDouble(y -> -values.dot(Vector.of(3, j -> Math.expm1(y.get(j))))))
                .get(1),
            withinPercentage(2));
    assertThat(shock.clockSpeed()).isGreaterThan(1.05);
  }

  @Test
  void aShockToAllThatIsHeldLeavesNoDoubt() {
    Appraisal.Shock shock =
        ESSCHER
            .appraise(
                KnownBook.gamma(),
                KnownBook.holding(0, 600, 400).withShock(Map.of("A", -0.2, "B", 0.05)))
            .shock()
            .orElseThrow();
    assertThat(shock.avar()).isCloseTo(0.1, within(1e-8));
    assertThat(shock.money().orElseThrow().avar())
        .isCloseTo(-600 * Math.expm1(-0.2) - 400 * Math.expm1(0.05), within(1e-5));
  }

  @Test
  void anOldCloseIsWarnedOfAndAnUnmeasuredPositionCountsInItsSector() {
    List<LocalDate> days = LocalDate.of(2024, 1, 1).datesUntil(LocalDate.of(2024, 1, 21)).toList();
    Request request =
        Request.DEFAULT
            .withBook(
                Book.of(
                    List.of(Book.Position.ofShares("A", 10), Book.Position.ofValue("NEW", 300)), 0))
            .withPrices(
                new PriceHistory(
                    days,
                    List.of("A", "B"),
                    Matrix.of(20, 2, (day, j) -> j == 0 && day > 3 ? Double.NaN : 10)))
            .withMandate(
                Mandate.DEFAULT.withLimits(
                    Limits.DEFAULT.withSectors(Map.of("A", "Tech", "NEW", "Tech"))));
    Appraisal appraisal = ESSCHER.appraise(KnownBook.normal(), request);

    assertThat(appraisal.warnings())
        .anyMatch(
            each ->
                each.code().equals("stale-prices") && each.message().contains("A (2024-01-04)"));
    assertThat(appraisal.sectors().get(0).weight()).isCloseTo(1, within(1e-12));
  }

  @Test
  void aReplayHoldsTodaysWeightsThroughAPeriodAndNamesWhatItLacks() {
    List<LocalDate> days =
        List.of(LocalDate.of(2020, 1, 2), LocalDate.of(2020, 1, 3), LocalDate.of(2020, 1, 6));
    Matrix closes =
        Matrix.of(new double[][] {{10, 20, Double.NaN}, {5, 22, Double.NaN}, {8, 25, 4}});
    Book book =
        Book.of(
            List.of(
                Book.Position.ofShares("A", 30).withPrice(10),
                Book.Position.ofShares("B", 8),
                Book.Position.ofShares("NEW", 50).withPrice(4),
                Book.Position.ofShares("A", 10).withPrice(10)),
            200);

    Appraisal appraisal =
        ESSCHER.appraise(
            KnownBook.gamma(),
            Request.DEFAULT
                .withBook(book)
                .withPrices(new PriceHistory(days, List.of("A", "B", "NEW"), closes))
                .withReplay(days.get(0), days.get(2)));

    Appraisal.Replay replay = appraisal.replay().orElseThrow();
    assertThat(appraisal.money().orElseThrow().value()).isEqualTo(1000);
    assertThat(appraisal.unmeasuredShare()).isCloseTo(0.25, within(1e-12));
    assertThat(replay.simpleReturn()).isCloseTo(0.4 * -0.2 + 0.2 * 0.25, within(1e-12));
    assertThat(replay.logReturn())
        .isCloseTo(0.4 * Math.log(0.8) + 0.2 * Math.log(1.25), within(1e-12));
    assertThat(replay.lowest()).isCloseTo(0.4 * -0.5 + 0.2 * 0.1, within(1e-12));
    assertThat(appraisal.warnings()).map(Warning::code).containsExactly("unmeasured", "replay-gap");
  }

  @Test
  void refusesAShockToAnUnknownAssetAndAReplayWithoutPrices() {
    Request replay = LONG.withReplay(LocalDate.of(2020, 1, 1), LocalDate.of(2020, 2, 1));

    assertThatThrownBy(() -> ESSCHER.appraise(KnownBook.gamma(), LONG.withShock(Map.of("Z", -0.1))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Z");
    assertThatThrownBy(() -> ESSCHER.appraise(KnownBook.gamma(), replay))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("prices");
  }

  @Test
  void aCloseInPenceDoesNotValueAPositionAmongPricesInPounds() {
    List<LocalDate> days = List.of(LocalDate.of(2024, 1, 2), LocalDate.of(2024, 1, 3));
    Book book =
        Book.of(
            List.of(
                Book.Position.ofShares("A", 10).withPrice(7.5), Book.Position.ofShares("B", 10)),
            0);
    Request request =
        Request.DEFAULT
            .withBook(book)
            .withPrices(
                new PriceHistory(days, List.of("A", "B"), Matrix.of(2, 2, (day, j) -> 750)));
    assertThatThrownBy(() -> ESSCHER.appraise(KnownBook.normal(), request))
        .hasMessageContaining("another unit");
  }
}
