package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits on the number and the sizes of holdings, against the enumeration of all choices. */
class ChoiceOfAssetsTest {
  private static final Esscher ESSCHER = Esscher.load();
  private static final Model MODEL = Fixtures.simulated("mnig", 9, 300);

  @ParameterizedTest
  @CsvSource({
    "3,0,0,plain",
    "4,0.2,0,plain",
    "9,0.15,0,plain",
    "4,0,-0.3,plain",
    "3,0.2,-0.3,relative",
    "4,0.1,0,sectors",
    "3,0,0,relative",
    "4,0,0,costs",
    "4,0.05,0,tracking"
  })
  void findsAndProvesTheBestOfAllChoices(int most, double least, double floor, String kind) {
    Mandate base = mandate(kind, Limits.DEFAULT.withMaxWeight(0.6).withMinWeight(floor));
    Selection picked =
        ESSCHER.select(
            MODEL,
            Request.DEFAULT.withMandate(
                base.withLimits(base.limits().withMaxAssets(most).withMinHolding(least))));

    double best =
        choices(0, most, base.limits(), least, floor)
            .flatMapToDouble(limits -> risk(base.withLimits(limits)).stream())
            .min()
            .orElseThrow();
    Selection.Bound bound = picked.bound().orElseThrow();
    assertThat(risk(picked)).isCloseTo(best, withinPercentage(1e-3));
    assertThat(bound.proven()).isTrue();
    assertThat(bound.reached()).isCloseTo(best, withinPercentage(1e-3));
    assertThat(bound.risk()).isCloseTo(risk(base).orElseThrow(), within(1e-6)).isLessThan(best);
    assertThat(Arrays.stream(picked.portfolio().weights().toArray()).filter(weight -> weight != 0))
        .hasSizeLessThanOrEqualTo(most)
        .allMatch(weight -> Math.abs(weight) >= least - 1e-11);
  }

  private static Mandate mandate(String kind, Limits limits) {
    Mandate plain = Mandate.DEFAULT.withLimits(limits).withBenchmark(Weights.EQUAL);
    return switch (kind) {
      case "relative" -> plain.withRelative(true);
      case "sectors" ->
          plain.withLimits(
              limits
                  .withMaxSector(0.4)
                  .withSectors(
                      MODEL.assets().stream()
                          .collect(
                              Collectors.toMap(
                                  asset -> asset, asset -> "S" + MODEL.indexOf(asset) % 3))));
      case "costs" ->
          plain.withCost(0.002).withHoldings(Weights.EQUAL.over(MODEL.assets().subList(3, 9)));
      case "tracking" -> plain.withLimits(limits.withMaxTrackingError(0.08));
      default -> plain;
    };
  }

  /** Returns bounds for each way to leave out or hold the assets from one on. */
  private static Stream<Limits> choices(
      int from, int most, Limits limits, double least, double floor) {
    if (from == MODEL.assets().size()) {
      return Stream.of(limits);
    }
    List<Interval> held =
        least == 0
            ? List.of(new Interval(floor, 0.6))
            : floor == 0
                ? List.of(new Interval(least, 0.6))
                : List.of(new Interval(least, 0.6), new Interval(floor, -least));
    String asset = MODEL.assets().get(from);
    return Stream.concat(
        choices(from + 1, most, limits.withBounds(asset, new Interval(0, 0)), least, floor),
        held.stream()
            .filter(any -> most > 0)
            .flatMap(
                range ->
                    choices(from + 1, most - 1, limits.withBounds(asset, range), least, floor)));
  }

  private static OptionalDouble risk(Mandate mandate) {
    try {
      return OptionalDouble.of(risk(ESSCHER.select(MODEL, Request.DEFAULT.withMandate(mandate))));
    } catch (InvalidInputException impossible) {
      return OptionalDouble.empty();
    }
  }

  private static double risk(Selection selection) {
    return selection.mandate().relative()
        ? selection.appraisal().active().orElseThrow().avar()
        : selection.portfolio().risk("avar")
            + selection.portfolio().trades().map(Trades::cost).orElse(0.0);
  }

  @Test
  void claimsNoProofWhereThereAreTooManyChoices() {
    Selection picked =
        ESSCHER.select(
            Fixtures.simulated("mnig", 60, 300),
            Request.DEFAULT.withMandate(
                Mandate.DEFAULT
                    .withBenchmark(Weights.EQUAL)
                    .withRelative(true)
                    .withLimits(Limits.DEFAULT.withMaxAssets(20))));
    assertThat(picked.bound().orElseThrow().proven()).isFalse();
    assertThat(picked.notes()).anyMatch(note -> note.contains("not proven"));
  }

  @Test
  void refusesChoicesThatCannotAddUp() {
    assertThatThrownBy(
            () ->
                ESSCHER.portfolio(
                    MODEL,
                    Mandate.DEFAULT.withLimits(Limits.DEFAULT.withMaxWeight(0.2).withMaxAssets(4))))
        .hasMessageContaining("only 80%");
    assertThatThrownBy(
            () ->
                ESSCHER.portfolio(
                    MODEL,
                    Mandate.DEFAULT.withLimits(
                        Limits.DEFAULT.withMaxWeight(0.45).withMinHolding(0.4))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("No choice");
  }

  @ParameterizedTest
  @ValueSource(strings = {"capped", "crowded", "few"})
  void riskParitySharesTheRiskAmongThoseThatTheLimitsLeave(String kind) {
    Limits limits =
        switch (kind) {
          case "capped" ->
              Limits.DEFAULT.withGroup("G", MODEL.assets().subList(0, 3), new Interval(0, 0));
          case "crowded" ->
              Limits.DEFAULT.withGroup("G", MODEL.assets().subList(3, 9), new Interval(1, 1));
          default -> Limits.DEFAULT.withMaxAssets(6);
        };
    Portfolio parity =
        ESSCHER.portfolio(MODEL, Mandate.DEFAULT.withRule("risk-parity").withLimits(limits));
    assertThat(parity.contributionsByAsset("avar").values().stream().filter(part -> part != 0))
        .hasSize(6)
        .allSatisfy(
            part -> assertThat(part).isCloseTo(parity.risk("avar") / 6, withinPercentage(0.01)));
  }
}
