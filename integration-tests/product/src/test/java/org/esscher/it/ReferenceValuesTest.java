package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the command line against published prices, named in each case, and against an independent
 * NumPy oracle that integrates over the clock's density.
 */
class ReferenceValuesTest {
  @TempDir private Path folder;

  @TestFactory
  Stream<DynamicTest> prices() {
    return cases(
        "price",
        (each, model) -> {
          expectPrices(each, model, "quadrature", 1e-9);
          expectPrices(each, model, "fft", 1e-6);
        });
  }

  private static void expectPrices(JsonNode each, Path model, String pricer, double share) {
    String strikes =
        each.get("strikes").valueStream().map(JsonNode::asText).collect(Collectors.joining(","));
    JsonNode quotes =
        Run.of(
                "price",
                model,
                "--json --asset A --spot",
                each.get("spot"),
                "--maturity",
                each.get("maturity"),
                "--strikes",
                strikes,
                "--pricer",
                pricer)
            .json()
            .get("quotes");
    for (String kind : List.of("call", "put")) {
      for (int i = 0; i < each.path(kind).size(); i++) {
        assertThat(quotes.get(i).get(kind).doubleValue())
            .as("%s %s %d", pricer, kind, i)
            .isCloseTo(
                each.get(kind).get(i).doubleValue(),
                within(share * each.get("spot").doubleValue()));
      }
    }
    for (int i = 0; pricer.equals("quadrature") && i < each.path("impliedVol").size(); i++) {
      assertThat(quotes.get(i).get("impliedVol").doubleValue())
          .isCloseTo(each.get("impliedVol").get(i).doubleValue(), within(1e-5));
    }
  }

  @TestFactory
  Stream<DynamicTest> risks() {
    return cases(
        "risk",
        (each, model) -> {
          StringBuilder weights = new StringBuilder("asset,weight\n");
          for (int j = 0; j < each.get("weights").size(); j++) {
            weights.append(
                each.at("/model/assets/" + j).asText() + "," + each.at("/weights/" + j) + "\n");
          }
          JsonNode got =
              Run.of(
                      "risk",
                      model,
                      "--json --weights",
                      Project.write(folder.resolve("w.csv"), weights.toString()),
                      "--tail",
                      each.get("tail"),
                      "--horizon",
                      each.get("horizon"))
                  .json();
          for (String measure : List.of("var", "avar")) {
            assertThat(got.get(measure).doubleValue())
                .isCloseTo(each.get(measure).doubleValue(), withinPercentage(1e-5));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> transforms() {
    return cases(
        "transform",
        (each, model) ->
            assertThat(
                    Run.numbers(
                        Run.of("transform", model, "--json --rate", each.get("rate"))
                            .json()
                            .get("h")))
                .containsExactly(Run.numbers(each.get("h")), within(1e-6)));
  }

  @TestFactory
  Stream<DynamicTest> portfolios() {
    return cases(
        "portfolio",
        (each, model) -> {
          for (String optimizer : List.of("sqp", "nelder-mead")) {
            JsonNode got =
                Run.of(
                        "portfolio",
                        model,
                        "--json --tail",
                        each.get("tail"),
                        "--max-weight",
                        each.get("cap"),
                        "--optimizer",
                        optimizer)
                    .json();
            assertThat(got.get("avar").doubleValue())
                .as(optimizer)
                .isCloseTo(each.get("avar").doubleValue(), withinPercentage(1e-5));
            assertThat(Run.numbers(got.get("weights")))
                .as(optimizer)
                .containsExactly(Run.numbers(each.get("weights")), within(2e-4));
          }
        });
  }

  private Stream<DynamicTest> cases(String group, BiConsumer<JsonNode, Path> check) {
    return Run.parse(Project.read(Path.of("src/test/resources/reference-cases.json")))
        .required(group)
        .valueStream()
        .map(
            each ->
                dynamicTest(
                    each.get("name").asText(),
                    () ->
                        check.accept(
                            each,
                            Project.write(
                                folder.resolve("model.json"), each.get("model").toString()))));
  }
}
