package org.esscher.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.api.Carry;
import org.esscher.api.ClockSpec;
import org.esscher.api.Fit;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Provenance;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Surface;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
  private static final String LEAST =
      """
      {"format": "esscher-model", "version": 1, "assets": ["A", "B"], "mu": [0.001, 0.002],
       "sigma": [0.01, 0.02], "correlation": [[1, 0.3], [0.3, 1]],
       "historical": {"subordinator": {"id": "constant"}, "theta": [0, 0]}%s}
      """;

  @TempDir private Path folder;
  private final List<String> notes = new ArrayList<>();

  private Model open(String more) throws IOException {
    String text = LEAST.formatted(more.isEmpty() ? "" : ", " + more);
    return ModelFile.read(Files.writeString(folder.resolve("model.json"), text), notes::add);
  }

  private Model reopened(Model model) {
    ModelFile.write(model, folder.resolve("saved.json"));
    return ModelFile.read(folder.resolve("saved.json"), notes::add);
  }

  private static Fit fit(boolean converged) {
    return new Fit(
        LocalDate.of(2026, 1, 21),
        new Fit.Returns(250, 7, 1234.5, Vector.of(0.03, 0.04), Vector.of(0.6, 0.1 + 0.2)),
        Optional.of(new Fit.Smiles(0.2, 3, Vector.of(0.01, 0.02))),
        new Fit.Search(converged, 12, 40),
        Map.of("calibrator", "double"),
        List.of("A note."));
  }

  @Test
  void aFileWithOnlyWhatIsNeededTakesTheDefaults() throws IOException {
    Model model = open("");
    assertThat(model.periodsPerYear()).isEqualTo(252);
    assertThat(model.provenance()).isEqualTo(Provenance.NONE);
    assertThat(model.simulated()).isFalse();
    assertThat(notes).isEmpty();
  }

  @Test
  void aWholeModelSurvivesWithItsFilterOptionsAndWarnings() throws IOException {
    Measure tilted =
        new Measure(
            new ClockSpec("gig", Map.of("chi", 1.0 / 3), -0.25, 1.5), Vector.of(1e-300, -0.1));
    Provenance made =
        Provenance.NONE
            .withFilter("mine")
            .withOptions(
                Map.of(
                    "mine.decay",
                    "0.9",
                    "mine.tiny",
                    "0.0000001",
                    "mine.rows",
                    "100",
                    "mine.code",
                    "007",
                    "mine.padded",
                    "1.50",
                    "mine.side",
                    "left"))
            .withWarnings(List.of(new Warning("edge", "\"Low\"."), new Warning("hunch", "Odd.")));
    Model model =
        open("\"periodsPerYear\": 52")
            .linking(
                Vector.of(0.1, 0.2),
                tilted,
                new RiskNeutral(tilted, new Carry(0.03, Vector.of(0, 0.01))),
                Vector.of(-1, 2))
            .withFit(fit(true), made, true);
    assertThat(reopened(model)).isEqualTo(model);
    assertThat(notes).isEmpty();
    assertThat(ModelFile.toJson(model).toString())
        .contains("\"mine.decay\": 0.9,", "\"mine.rows\": 100,", "\"mine.code\": \"007\"");
  }

  @Test
  void theVerdictOfAnUnconvergedFitOutlivesTheFit() throws IOException {
    Model fitted = open("").withFit(fit(false), Provenance.NONE, false);
    Measure side = fitted.historical().orElseThrow();
    Model linked =
        fitted.linking(
            Vector.of(0, 0),
            side,
            new RiskNeutral(side, new Carry(0, Vector.of(0, 0))),
            Vector.of(0, 0));
    assertThat(linked.fit()).isEmpty();
    assertThat(reopened(linked).isUnconverged()).isTrue();
    assertThatThrownBy(() -> open("\"fit\": {\"converged\": false}"))
        .hasMessageContaining("did not converge");
  }

  @ParameterizedTest
  @CsvSource({
    "periodsPerYr, periodsPerYear",
    "periods_per_year, periodsPerYear",
    "risk-neutral, riskNeutral",
    "riskNuetral, riskNeutral",
    "fitler, filter",
    "filters, filter",
    "simulted, simulated",
    "MU, mu"
  })
  void aNearMissOfAKeyIsRefused(String written, String meant) {
    assertThatThrownBy(() -> open("\"" + written + "\": 52"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(
            "model.json", "key " + written + " is unknown", "mean " + meant + "?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"comment", "author", "nu", "n", "fix", "period", "simulation", "history"})
  void anyOtherUnknownKeyOpensWithANote(String key) throws IOException {
    assertThat(open("\"" + key + "\": 52")).isEqualTo(open(""));
    assertThat(notes)
        .singleElement()
        .asString()
        .contains("model.json", "passed over: " + key + ".");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      warnings | "none"
      warnings | ["Mind the gap."]
      warnings | [{"code": "Not Ours", "message": "Odd."}]
      options  | [{"strike": 100}]
      options  | {"american": true}
      """)
  void anotherToolsUseOfOurNewerKeysOpensWithANote(String key, String value) throws IOException {
    assertThat(open("\"" + key + "\": " + value)).isEqualTo(open(""));
    assertThat(notes).singleElement().asString().contains("passed over: " + key + ".");
  }

  @Test
  void anUnknownKeyInsideAMeasureIsRefused() {
    assertThatThrownBy(() -> open("\"riskNeutral\": {\"rate\": 0, \"dividend\": [0, 0]}"))
        .hasMessageContaining("riskNeutral.dividend is unknown");
  }

  @Test
  void aSurfaceSurvivesInVersionTwo() throws IOException {
    Surface.Slice slice =
        new Surface.Slice(0.25, -0.1 / 3, 0.1, Optional.of(new Interval(0.8, 1.2)));
    Model model =
        open("")
            .withSurface(
                Surface.of(
                        new ClockSpec("constant", Map.of()),
                        Carry.of(0.03, 2),
                        List.of(List.of(slice), List.of(slice)))
                    .withImpliedCorrelation(new Surface.ImpliedCorrelation(-0.2, 0.06, 0.02)));

    assertThat(reopened(model)).isEqualTo(model);
    assertThat(folder.resolve("saved.json")).content().contains("\"version\": 2");
  }

  @Test
  void aSurfaceOfTheAuthorsOwnInVersionOneIsPassedOver() throws IOException {
    assertThat(open("\"surface\": {\"desk\": 3}, \"surfaces\": 1").surface()).isEmpty();
    assertThat(notes).singleElement().asString().contains("surface, surfaces");
  }

  @Test
  void aSurfaceThatLacksAnAssetIsRefused() {
    assertThatThrownBy(
            () ->
                open(
                    """
  "surface": {"subordinator": {"id": "constant"}, "rate": 0,
   "slices": {"A": [{"maturity": 1, "theta": 0, "sigma": 0.2}]}}
  """))
        .hasMessageContaining("surface.slices.B is missing");
  }
}
