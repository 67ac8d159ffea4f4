package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.esscher.Appraisal;
import org.esscher.Book;
import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Request;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Vector;
import org.esscher.numerics.Normal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a book could lose: in money, by position and sector, under a shock and in a replay. */
class BookRiskTest {
  private static final Esscher ESSCHER = Models.ESSCHER;
  private static final Vector WEIGHTS = Vector.of(0.5, 0.3, 0.1);
  private static final Request LONG = KnownBook.holding(100, 500, 300, 100);
  private static final double Z = -1.6448536269514722;

  @TempDir private Path folder;

  @Test
  void aLongBookLosesAsALognormalDoes() {
    Appraisal.Money money = ESSCHER.appraise(KnownBook.normal(), LONG).money().orElseThrow();

    double mean = WEIGHTS.dot(KnownBook.MU);
    double spread = Math.sqrt(WEIGHTS.dot(KnownBook.dispersion().times(WEIGHTS)));
    assertThat(money.value()).isEqualTo(1000);
    assertThat(money.var()).isCloseTo(-1000 * Math.expm1(mean + Z * spread), within(1e-6));
    assertThat(money.avar())
        .isCloseTo(
            1000 * (1 - Math.exp(mean + spread * spread / 2) * Normal.cdf(Z - spread) / 0.05),
            within(1e-6));
    assertThat(money.avarError()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2.5})
  void shortPositionsAreRevaluedOneByOne(double horizon) {
    Vector values = Vector.of(-900, 1000, 400);
    Request request =
        KnownBook.holding(100, values.toArray())
            .withMandate(Mandate.DEFAULT.withOutlook(new Outlook(0.05, horizon)));
    Appraisal appraisal = ESSCHER.appraise(KnownBook.gamma(), request);
    Appraisal.Money money = appraisal.money().orElseThrow();

    Vector truth =
        KnownBook.tail(
            KnownBook.simulated(horizon, 2_000_000)
                .mapToDouble(y -> -values.dot(Vector.of(3, j -> Math.expm1(y.get(j))))));
    assertThat(money.var()).isCloseTo(truth.get(0), withinPercentage(0.6));
    assertThat(money.avar())
        .isCloseTo(truth.get(1), withinPercentage(0.6))
        .isGreaterThan(600 * appraisal.portfolio().risk("avar"));
    assertThat(money.avarError().orElseThrow()).isBetween(1e-4, 0.002 * money.avar());
    assertThat(ESSCHER.withThreads(1).appraise(KnownBook.gamma(), request).money()).contains(money);
  }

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
        .isCloseTo(-1000 * Math.expm1(-0.1), within(1e-5));
  }

  @Test
  void oneCommandMeasuresAnExportReplaysAPeriodAndNamesWhatItLacks() {
    Path prices =
        Project.write(
            folder.resolve("prices.csv"),
            "date,A,B,NEW\n2020-01-02,10,20,\n2020-01-03,5,22,\n2020-01-06,8,25,4\n");
    Path book =
        Project.write(
            folder.resolve("book.csv"),
            "asset,quantity,price\nA,30,10\nB,8,\nNEW,50,4\nA,10,10\nCASH,200,\n");
    JsonNode risk =
        Run.of(
                "risk --json --replay 2020-01-02:2020-01-06",
                KnownBook.saved(KnownBook.gamma(), folder),
                "--prices",
                prices,
                "--positions",
                book,
                "--report",
                folder.resolve("risk.html"))
            .json();

    assertThat(risk.at("/money/value").doubleValue()).isEqualTo(1000);
    assertThat(risk.at("/unmeasured/share").doubleValue()).isCloseTo(0.25, within(1e-12));
    assertThat(risk.at("/replay/return").doubleValue())
        .isCloseTo(0.4 * -0.2 + 0.2 * 0.25, within(1e-12));
    assertThat(risk.at("/replay/lowest").doubleValue())
        .isCloseTo(0.4 * -0.5 + 0.2 * 0.1, within(1e-12));
    assertThat(Run.codes(risk)).containsExactly("unmeasured", "replay-gap");
    assertThat(Project.read(folder.resolve("risk.html")))
        .contains("the model lacks NEW", "one currency", "Change if sold");
  }

  @Test
  void riskOnDataIsThatOfTheCalibratedModel() {
    String data = "--sample --assets SIM01,SIM02,SIM03 --model mnig --filter ewma";
    Run.of("calibrate", data, "--out", folder.resolve("fit.json")).succeeded();
    assertThat(Run.of("risk --json --weights equal", data).json().get("avar"))
        .isEqualTo(
            Run.of("risk --json --weights equal", folder.resolve("fit.json")).json().get("avar"));
  }

  @ParameterizedTest
  @CsvSource({
    "--shock Z=-0.1,Z",
    "--shock A=-10,Write -10% as",
    "--shock A,--shock A needs",
    "--replay 2020-01-01,two dates",
    "--replay 2020-01-01:2020-02-01,--prices FILE",
    "--means equilibrium,--benchmark"
  })
  void refusesWhatItCannotAnswer(String flags, String phrase) {
    Run.of("risk --weights equal", KnownBook.saved(KnownBook.gamma(), folder), flags)
        .refused(2, phrase);
  }

  @Test
  void idleCashDoesNotAddToALoss() {
    Appraisal.Money money =
        ESSCHER.appraise(KnownBook.normal(), KnownBook.holding(1e6, 1000)).money().orElseThrow();

    assertThat(money.var()).isCloseTo(-1000 * Math.expm1(0.004 + Z * 0.08), within(1e-5));
    assertThat(money.avar())
        .isCloseTo(
            1000 * (1 - Math.exp(0.004 + 0.0032) * Normal.cdf(Z - 0.08) / 0.05), within(1e-5));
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
}
