package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.Fixtures.ESSCHER;
import static org.esscher.Fixtures.NORMAL;
import static org.esscher.Fixtures.close;
import static org.esscher.Fixtures.installed;
import static org.esscher.Fixtures.market;
import static org.esscher.Fixtures.model;
import static org.esscher.Fixtures.refused;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.esscher.api.Remedy;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Plugin;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.Subordinator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
  private final Catalogue all = Esscher.load().catalogue();

  private record Measured(String id, boolean isDefault) implements RiskMeasure {
    @Override
    public double of(ReturnLaw law, double tail) {
      return Double.NaN;
    }

    @Override
    public boolean isConvex() {
      return false;
    }
  }

  private String objection(Callable<?> factory) {
    Catalogue more = all.with(PluginKind.RISK_MEASURE, "own.jar", factory);
    assertThat(more.entries()).isEqualTo(all.entries());
    return more.rejections().get(0).cause();
  }

  private String objection(Error failure) {
    return objection(
        () -> {
          throw new IllegalStateException(failure);
        });
  }

  @Test
  void eachConstantNamesAPluginOnTheClassPath() {
    assertThat(all.rejections()).isEmpty();
    assertThat(all.all(AllocationRule.class))
        .extracting(Plugin::id)
        .isSorted()
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Mandate.Rule.values()).map(Mandate.Rule::label).toList());
    assertThat(all.all(ReturnFilter.class))
        .extracting(Plugin::id)
        .containsExactly("ewma", "garch", "none");
    assertThat(all.get(Subordinator.class, "MNTS").id()).isEqualTo("cts");
    refused(() -> all.get(Subordinator.class, "luck"), "mnts or cts", Remedy.ADD_PLUGIN);
    refused(
        () -> all.choose(Calibrator.class, Optional.empty()),
        "No default calibrator is installed for this job, so name one. There are none.");
  }

  @Test
  void aCatalogueBuiltFromTheOlderKindsGetsOurRulesAndFilters() {
    Catalogue older = Catalogue.EMPTY;
    for (Catalogue.Entry each : all.entries()) {
      if (each.kind() != PluginKind.RULE && each.kind() != PluginKind.FILTER) {
        older = older.with(each.kind(), each.source(), each::plugin);
      }
    }
    Esscher esscher =
        Esscher.of(older.with(PluginKind.CALIBRATOR, "own", () -> new Moments("moments", false)));
    close(
        esscher
            .select(
                market(),
                Request.DEFAULT
                    .withCalibration(Calibration.of("normal"))
                    .withMandate(Mandate.DEFAULT.withMeasure("std")))
            .portfolio()
            .weights(),
        1e-6,
        16.0 / 61,
        9.0 / 61,
        36.0 / 61);
    assertThat(Esscher.of(Catalogue.EMPTY).catalogue().entries())
        .extracting(Catalogue.Entry::kind)
        .containsOnly(PluginKind.FILTER, PluginKind.RULE);
  }

  @Test
  void aPluginThatCannotJoinIsRejectedWithItsReason() {
    assertThat(objection(() -> new Measured("My risk", false))).contains("only lower-case");
    assertThat(objection(() -> new Measured("avar", false))).contains("'avar' is a duplicate");
    assertThat(objection(() -> new Measured("own", true)))
        .contains("default risk-measure, but 'avar' is");
    assertThat(objection(new UnsupportedClassVersionError())).contains("newer Java");
    assertThat(objection(new NoClassDefFoundError("org/esscher/spi/Next")))
        .contains("API, which has org.esscher.spi.Next;");
    assertThat(objection(new NoClassDefFoundError("a/B"))).contains("the class a.B is missing");
    assertThat(objection(new NoSuchMethodError())).contains("another version");
    assertThat(objection(new ClassFormatError())).contains("corrupt");
    assertThat(objection(() -> Measured.class.getConstructor())).contains("public constructor");
    assertThat(objection(new AssertionError("Oops"))).contains("failed as it loaded", "Oops");
    assertThat(
            ESSCHER
                .catalogue()
                .with(PluginKind.CALIBRATOR, "own", () -> new Moments("third", true))
                .rejections())
        .hasSize(1);
  }

  @Test
  void aServicesFileMayHaveCommentsAndRepeats() {
    String name = all.get(Optimizer.class, "sqp").getClass().getName();
    Catalogue listed =
        Catalogue.EMPTY.withListed(
            PluginKind.OPTIMIZER,
            "own.jar",
            "# Ours\n\n" + name + " # again:\n" + name,
            getClass().getClassLoader());
    assertThat(listed.entries()).hasSize(1);
    assertThat(listed.rejections()).isEmpty();
    assertThat(PluginKind.RULE.servicesFile())
        .isEqualTo("META-INF/services/org.esscher.spi.AllocationRule");
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1.0, false", "1.1, false", "1.99, true", "2.0, true"})
  void onlyANewerApiIsAMismatch(String version, boolean newer) {
    assertThat(Catalogue.apiMismatch("org.esscher.spi;version=\"[" + version + ",9)\"").isPresent())
        .isEqualTo(newer);
  }

  @Test
  void aMeasureThatFailsIsAWarningAndSparesTheOthers() {
    Portfolio held =
        installed(PluginKind.RISK_MEASURE, new Measured("own", false))
            .risk(model(NORMAL, 0, 0), Vector.of(1, 0, 0), Outlook.DEFAULT);
    assertThat(held.warnings()).extracting(Warning::code).containsExactly("measure-failed");
    assertThat(held.risk("std")).isCloseTo(0.015, within(1e-15));
  }
}
