package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.ToDoubleFunction;
import org.esscher.api.Model;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Cholesky;
import org.esscher.spi.RiskMeasure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Risk measures that throw, or that do not double with the return. */
class StrangeMeasuresTest {
  private static final Model MODEL = Fixtures.model(Fixtures.NIG, 0.3, -0.1);
  private static final Mandate OWN = Mandate.DEFAULT.withMeasure("own");

  private record Own(ToDoubleFunction<ReturnLaw> risk) implements RiskMeasure {
    @Override
    public String id() {
      return "own";
    }

    @Override
    public double of(ReturnLaw law, double tail) {
      return risk.applyAsDouble(law);
    }

    @Override
    public boolean isConvex() {
      return true;
    }
  }

  private static Esscher with(ToDoubleFunction<ReturnLaw> risk) {
    return Fixtures.installed(PluginKind.RISK_MEASURE, new Own(risk));
  }

  @Test
  void oneThatThrowsCostsAWarningUnlessItWasChosen() {
    Esscher broken =
        with(
            law -> {
              throw new IllegalStateException("Not written yet.");
            });
    Portfolio portfolio = broken.portfolio(MODEL, Mandate.DEFAULT);
    assertThat(portfolio.weights())
        .isEqualTo(Fixtures.ESSCHER.portfolio(MODEL, Mandate.DEFAULT).weights());
    assertThat(portfolio.warnings())
        .singleElement()
        .asString()
        .contains("measure-failed", "own", "Not written yet.");
    assertThatThrownBy(() -> broken.portfolio(MODEL, OWN)).hasMessage("Not written yet.");
  }

  @ParameterizedTest
  @CsvSource({"5, 1, 1", "5, 21, 1", "50, 1, 1e6", "20, 1, 1e-6"})
  void aMeanVarianceUtilityGetsMarkowitzsWeightsInAnyUnits(
      double aversion, double horizon, double unit) {
    Portfolio portfolio =
        with(law -> unit * (aversion * law.variance() - law.mean()))
            .portfolio(MODEL, OWN.withOutlook(new Outlook(0.05, horizon)));
    Cholesky covariance = JointLaw.factor(Fixtures.ESSCHER.historicalLaw(MODEL).covariance());
    Vector byMeans = covariance.solve(Fixtures.MEANS);
    Vector byBudget = covariance.solve(Vector.of(1, 1, 1));
    Fixtures.close(
        portfolio.weights(),
        1e-5,
        Vector.of(
                3,
                j ->
                    (byMeans.get(j)
                            + byBudget.get(j) * (2 * aversion - byMeans.sum()) / byBudget.sum())
                        / (2 * aversion))
            .toArray());
    assertThat(portfolio.contributionsByAsset("own").values()).allMatch(part -> part.isNaN());
    assertThat(portfolio.notes()).anyMatch(note -> note.contains("own is not homogeneous"));
  }

  @Test
  void oneThatIsNotLinearInTheDriftIsMinimisedToo() {
    // The mean loss, which has no tail of its own.
    Esscher esscher = with(law -> law.shortfall(0));
    Portfolio best = esscher.portfolio(MODEL, OWN);
    for (int from = 0; from < 6; from++) {
      double[] moved = best.weights().toArray();
      moved[from % 3] -= 1e-3;
      moved[(from + 1 + from / 3) % 3] += 1e-3;
      assertThat(esscher.risk(MODEL, Vector.of(moved), Outlook.DEFAULT).risk("own"))
          .isGreaterThan(best.risk("own"));
    }
  }

  @Test
  void oneThatIsHomogeneousWithoutSayingSoKeepsItsContributions() {
    Portfolio portfolio = with(law -> law.averageValueAtRisk(0.05)).portfolio(MODEL, OWN);
    assertThat(portfolio.contributionsByAsset("own"))
        .isEqualTo(portfolio.contributionsByAsset("avar"));
  }
}
