package org.esscher.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.esscher.Appraisal;
import org.esscher.Catalogue;
import org.esscher.Comparison;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.OptionPrice;
import org.esscher.PluginKind;
import org.esscher.Request;
import org.esscher.Weights;
import org.esscher.Window;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Fit;
import org.esscher.api.Hint;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Provenance;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.filter.single.EwmaFilter;
import org.esscher.io.Json;
import org.esscher.io.ModelFile;
import org.esscher.optimizer.sqp.SqpOptimizer;
import org.esscher.pricer.quadrature.QuadraturePricer;
import org.esscher.risk.AverageValueAtRisk;
import org.esscher.risk.StandardDeviation;
import org.esscher.risk.ValueAtRisk;
import org.esscher.rule.LeastVariance;
import org.esscher.spi.RiskMeasure;
import org.esscher.subordinator.gig.ConstantSubordinator;
import org.esscher.subordinator.gig.GeneralizedInverseGaussian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Documents of a normal model of two independent assets, whose figures have closed forms. */
class DocumentsTest {
  /** The plug-ins are listed here, because only their packed jars have services files. */
  static final Esscher ESSCHER =
      Esscher.of(
          Catalogue.EMPTY
              .with(PluginKind.SUBORDINATOR, "test", GeneralizedInverseGaussian::new)
              .with(PluginKind.SUBORDINATOR, "test", ConstantSubordinator::new)
              .with(PluginKind.PRICER, "test", QuadraturePricer::new)
              .with(PluginKind.OPTIMIZER, "test", SqpOptimizer::new)
              .with(PluginKind.RISK_MEASURE, "test", ValueAtRisk::new)
              .with(PluginKind.RISK_MEASURE, "test", AverageValueAtRisk::new)
              .with(PluginKind.RISK_MEASURE, "test", StandardDeviation::new)
              .with(PluginKind.FILTER, "test", EwmaFilter::new)
              .with(PluginKind.RULE, "test", LeastVariance::new));

  private static final Warning DOUBT = new Warning("hunch", "It is a guess.");
  static final Model MODEL =
      new Model(
          List.of("A", "B"),
          252,
          Optional.of(Vector.of(0.001, 0.003)),
          new Diffusion(Vector.of(0.03, 0.04), Matrix.of(2, 2, (i, j) -> i == j ? 1 : 0)),
          Optional.of(
              new Measure(
                  new ClockSpec(new ConstantSubordinator().id(), Map.of()), Vector.of(0, 0))),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Provenance.NONE.withWarnings(List.of(DOUBT)),
          true,
          Optional.empty());

  private static JsonNode parsed(Json document) throws IOException {
    return new ObjectMapper().readTree(document.toString());
  }

  private static void assertNumber(JsonNode document, String path, double expected) {
    assertThat(document.at(path).isNumber()).as(path).isTrue();
    assertThat(document.at(path).doubleValue()).as(path).isCloseTo(expected, within(1e-7));
  }

  private static void assertWarned(JsonNode document) {
    assertThat(document.get("warnings"))
        .hasToString("[{\"code\":\"hunch\",\"message\":\"It is a guess.\"}]");
  }

  private static JsonNode risk(Esscher esscher) throws IOException {
    Request halves = Request.DEFAULT.withWeights(Weights.EQUAL);
    return parsed(Documents.risk(esscher.appraise(MODEL, halves).portfolio(), MODEL));
  }

  @Test
  void riskHoldsTheFiguresAndTheModelsWarnings() throws IOException {
    JsonNode risk = risk(ESSCHER);
    assertNumber(risk, "/var", 1.6448536 * 0.025 - 0.002);
    assertNumber(risk, "/avar", 2.0627128 * 0.025 - 0.002);
    assertNumber(risk, "/contributions/avar/A", 2.0627128 * 0.015 * 0.015 / 0.025 - 0.0005);
    assertNumber(risk, "/moments/mean", 0.002);
    assertNumber(risk, "/moments/deviation", 0.025);
    assertNumber(risk, "/tail", 0.05);
    assertNumber(risk, "/horizon", 1);
    assertThat(risk.get("simulated").booleanValue()).isTrue();
    assertThat(risk.fieldNames()).toIterable().doesNotContain("trades", "turnover", "cost", "fit");
    assertWarned(risk);
  }

  @Test
  void theRiskInMoneyShowsEachPositionsPartAndItsError() throws IOException {
    Appraisal appraisal =
        ESSCHER.appraise(MODEL, Request.DEFAULT.withWeights(Weights.EQUAL).withCapital(1000));
    JsonNode risk = parsed(Documents.risk(appraisal));
    Appraisal.Money money = appraisal.money().orElseThrow();
    assertThat(money.contributions()).containsOnlyKeys("A", "B");
    money
        .contributions()
        .forEach(
            (asset, part) ->
                assertThat(risk.at("/money/contributions/" + asset).doubleValue()).isEqualTo(part));
    assertThat(risk.at("/money/standardError").doubleValue())
        .isEqualTo(money.avarError().orElseThrow());
  }

  @Test
  void aMeasureThatIsNamedAsOneOfOurKeysDoesNotReplaceIt() throws IOException {
    RiskMeasure tail =
        new RiskMeasure() {
          @Override
          public String id() {
            return "tail";
          }

          @Override
          public double of(ReturnLaw law, double probability) {
            return Math.sqrt(law.variance());
          }

          @Override
          public boolean isConvex() {
            return true;
          }
        };
    JsonNode risk =
        risk(Esscher.of(ESSCHER.catalogue().with(PluginKind.RISK_MEASURE, "test", () -> tail)));
    assertNumber(risk, "/tail", 0.05);
    assertNumber(risk, "/risk-tail", 0.025);
  }

  @Test
  void aPortfolioAddsItsMandateTradesAndFrontier() throws IOException {
    Request request =
        Request.DEFAULT.withMandate(
            Mandate.DEFAULT
                .withRule("min-variance")
                .withMaxWeight(0.9)
                .withHoldings(Map.of("A", 1.0)));
    JsonNode picked = parsed(Documents.portfolio(ESSCHER.select(MODEL, request)));
    assertThat(picked.get("objective").textValue()).isEqualTo("min-variance");
    assertNumber(picked, "/maxWeight", 0.9);
    assertNumber(picked, "/weights/A", 0.64);
    assertNumber(picked, "/trades/A", -0.36);
    assertNumber(picked, "/turnover", 0.72);
    assertThat(picked.has("frontier")).isFalse();
    assertWarned(picked);

    JsonNode traced = parsed(Documents.portfolio(ESSCHER.select(MODEL, request.withFrontier(3))));
    assertThat(traced.get("frontier")).hasSize(3);
    assertNumber(traced, "/frontier/1/weights/B", (0.36 + 0.9) / 2);
  }

  @Test
  void aPriceWithoutAnImpliedVolHasNull() throws IOException {
    List<OptionPrice> prices =
        List.of(
            new OptionPrice(90, 12, 1, OptionalDouble.of(0.25)),
            new OptionPrice(900, 0, 800, OptionalDouble.empty()));
    JsonNode document = parsed(Documents.prices(MODEL, "A", 100, 0.5, prices));
    assertThat(document.get("quotes"))
        .extracting(JsonNode::toString)
        .containsExactly(
            "{\"strike\":90.0,\"call\":12.0,\"put\":1.0,\"impliedVol\":0.25}",
            "{\"strike\":900.0,\"call\":0.0,\"put\":800.0,\"impliedVol\":null}");
    assertNumber(document, "/spot", 100);
    assertNumber(document, "/maturity", 0.5);
    assertWarned(document);
  }

  @Test
  void aComparisonHoldsEachRunsFiguresOrItsFailure() throws IOException {
    LocalDate date = LocalDate.of(2026, 1, 21);
    Fit fit =
        new Fit(
            date,
            new Fit.Returns(100, 7, 500, Vector.of(0.02, 0.04), Vector.of(0.5, 0.5)),
            Optional.of(new Fit.Smiles(0.2, 3, Vector.of(0.01, 0.09))),
            new Fit.Search(true, 12, 40),
            Map.of(),
            List.of());
    Duration time = Duration.ofMillis(1500);
    Comparison runs =
        new Comparison(
            List.of(
                new Comparison.Run(
                    "m", "p", "o", time, Optional.of(fit), Optional.empty(), List.of(DOUBT)),
                new Comparison.Run("n", "p", "o", time, Optional.empty(), Optional.of("No."))));
    PriceHistory prices =
        new PriceHistory(
            date.minusDays(40).datesUntil(date).toList(),
            List.of("A"),
            Matrix.of(40, 1, (day, j) -> 100 + Math.sin(day)));
    JsonNode document =
        parsed(Documents.comparison(runs, Window.LATEST.withSize(39).of(Market.of(prices))));
    Map.of(
            "objective",
            0.2,
            "arpe",
            0.05,
            "ks",
            0.03,
            "aic",
            -986.0,
            "bic",
            7 * Math.log(100) - 1000,
            "evaluations",
            40.0,
            "seconds",
            1.5)
        .forEach((key, value) -> assertNumber(document, "/runs/0/" + key, value));
    assertThat(document.findValuesAsText("converged")).containsExactly("true", "false");
    assertThat(document.findValuesAsText("failure")).containsExactly("No.");
    assertThat(document.at("/runs/1/aic").isNull()).isTrue();
    assertThat(document.findValuesAsText("message")).containsExactly("m, p, o: It is a guess.");
  }

  @Test
  void aDocumentTakesTheRemarksOfItsRunAsADoorWordsThem() throws IOException {
    Remark read =
        Remark.note("date-order", "Days come first.").on("p.csv").hinting(Hint.of("date-order"));
    Json json =
        Documents.withRemarks(
            new Json(),
            List.of(read, Remark.warning("hunch", "It is a guess."), read),
            each ->
                each.text() + (each.hints().isEmpty() ? "" : " See " + each.hints().get(0) + "."));
    JsonNode document = parsed(json);
    assertThat(document.get("notes"))
        .hasToString("[\"Days come first. See date-order.\",\"It is a guess.\"]");
    assertThat(document.findValuesAsText("severity")).containsExactly("note", "warning");
    assertThat(document.at("/remarks/0/code").textValue()).isEqualTo("date-order");
    assertThat(document.at("/remarks/0/subject").textValue()).isEqualTo("p.csv");
    assertThat(document.at("/remarks/0/text")).isEqualTo(document.at("/notes/0"));
    assertWarned(document);
  }

  @Test
  void aPrintedModelWithRemarksOpensWithoutANote(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("model.json");
    Files.writeString(
        file,
        Documents.withRemarks(ModelFile.toJson(MODEL), MODEL.remarks(), Remark::text).toString());
    List<String> notes = new ArrayList<>();
    assertThat(ModelFile.read(file, notes::add).warnings()).containsExactly(DOUBT);
    assertThat(notes).isEmpty();
  }

  @Test
  void aSimulationKeepsEveryDigitOfItsSeed() throws IOException {
    JsonNode document =
        parsed(Documents.simulation(Long.MAX_VALUE, List.of(Path.of("a.csv")), List.of(DOUBT)));
    assertThat(document.get("seed").longValue()).isEqualTo(Long.MAX_VALUE);
    assertThat(document.get("files")).hasToString("[\"a.csv\"]");
    assertWarned(document);
  }

  @Test
  void pluginsAreListedWithTheirOptionsAndTheRejectedJars() throws IOException {
    JsonNode document =
        parsed(Documents.plugins(ESSCHER.catalogue().withRejection("bad.jar", "Broken."), "plain"));
    assertThat(document.get("plugins"))
        .filteredOn(each -> each.get("id").textValue().equals("ewma"))
        .singleElement()
        .satisfies(
            ewma -> {
              assertThat(ewma.get("kind").textValue()).isEqualTo("filter");
              assertThat(ewma.at("/options/0/key").textValue()).isEqualTo("decay");
              assertNumber(ewma, "/options/0/default", 0.94);
              assertNumber(ewma, "/options/0/min", 0.5);
            });
    assertThat(document.findValuesAsText("model")).contains("normal", "mgh");
    assertThat(document.get("rejected"))
        .hasToString("[{\"jar\":\"bad.jar\",\"cause\":\"Broken.\"}]");
  }
}
