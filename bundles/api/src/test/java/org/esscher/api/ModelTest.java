package org.esscher.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ModelTest {
  private static final Measure SIDE =
      new Measure(new ClockSpec("constant", Map.of()), Vector.of(0));
  private static final Model MODEL =
      Model.historical(
          List.of("A"), 252, Vector.of(0), Diffusion.of(Matrix.of(new double[] {4})), SIDE);

  private static Fit fit(boolean converged) {
    return new Fit(
        LocalDate.EPOCH,
        new Fit.Returns(100, 2, 50, Vector.of(0.1), Vector.of(0.5)),
        Optional.empty(),
        new Fit.Search(converged, 1, 1),
        Map.of(),
        List.of());
  }

  @Test
  void aVerdictOutlivesItsFitUntilAnotherFitReplacesIt() {
    Model stalled = MODEL.withFit(fit(false), Filter.EWMA, false);
    Model linked =
        stalled.linking(Vector.of(0), SIDE, new RiskNeutral(SIDE, Carry.of(0, 1)), Vector.of(0));
    assertThat(linked.fit()).isEmpty();
    assertThat(linked.isUnconverged()).isTrue();
    assertThat(linked.filter()).isEqualTo(Filter.EWMA);
    assertThat(stalled.withFit(fit(false), stalled.provenance(), false).warnings()).hasSize(1);
    assertThat(linked.withFit(fit(true), Filter.NONE, false).warnings()).isEmpty();
  }

  @Test
  void aStrangersFilterHasAnIdButNoConstant() {
    Model clipped = MODEL.withFit(fit(true), Provenance.NONE.withFilter("clip"), false);
    assertThat(clipped.filterId()).isEqualTo("clip");
    assertThatThrownBy(clipped::filter)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'clip' has no constant");
  }

  @Test
  void aProvenanceIsAValueThatHoldsEachWarningOnce() {
    Warning doubt = new Warning("doubt", "Hm.");
    assertThat(Provenance.NONE.withWarnings(List.of(doubt, doubt)))
        .isEqualTo(Provenance.NONE.withWarnings(List.of(doubt)))
        .isNotEqualTo(Provenance.NONE);
    assertThat(Provenance.NONE.withOptions(Map.of("a.b", "1"))).isNotEqualTo(Provenance.NONE);
    assertThat(doubt.about("A")).isEqualTo(new Warning("doubt", "A: Hm."));
    assertThatThrownBy(() -> new Warning("No code", "Hm."))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void informationCriteriaFollowTheirDefinitions() {
    assertThat(fit(true).returns().aic()).isEqualTo(-96);
    assertThat(fit(true).returns().bic()).isCloseTo(-90.78965962802382, within(1e-12));
  }

  @Test
  void aCovarianceSplitsIntoSigmasAndCorrelations() {
    Matrix covariance = Matrix.of(new double[][] {{4, -2}, {-2, 16}});
    assertThat(Diffusion.of(covariance).correlation().row(0)).isEqualTo(Vector.of(1, -0.25));
    assertThat(Diffusion.of(covariance).covariance()).isEqualTo(covariance);
    assertThatThrownBy(
            () -> new Diffusion(Vector.of(1, 1), Matrix.of(new double[][] {{1, 0.1}, {0.2, 1}})))
        .hasMessageContaining("row 2, column 1");
  }

  /** Under an exponential clock, {@code E[exp(z X)] = exp(mu z) / (1 - theta z - z^2 / 2)}. */
  @Test
  void aMarginHasTheStripAndTheDriftOfLaplacesLaw() {
    Clock clock = Clock.of(1, u -> u.negate().log1p().negate());
    Margin margin = Margin.martingale(clock, -0.5, 1, 3);
    assertThat(margin.strip()).isEqualTo(new Interval(-1, 2));
    assertThat(margin.cumulantFunction(Complex.of(0.5)).re())
        .isCloseTo(-3 * Math.log(1.125), within(1e-14));
    assertThat(Margin.martingale(clock, 0, 1, 1).mu()).isCloseTo(Math.log(0.5), within(1e-14));
    assertThatThrownBy(() -> Margin.martingale(clock, 0.6, 1, 1))
        .isInstanceOf(NoSolutionException.class);
  }
}
