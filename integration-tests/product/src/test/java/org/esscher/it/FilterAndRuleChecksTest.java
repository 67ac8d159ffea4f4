package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.esscher.PluginKind;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;
import org.esscher.spi.Plugin;
import org.esscher.spi.ReturnFilter;
import org.esscher.testkit.Conformance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples pass the kit, and each check of filters, rules and options catches its fault. */
class FilterAndRuleChecksTest {
  private final AtomicInteger calls = new AtomicInteger();

  @Test
  void theExamplesPass(@TempDir Path folder) throws IOException {
    Path clip =
        PluginJar.example("clip", "Clip", PluginKind.FILTER).writeTo(folder.resolve("a.jar"));
    Path rule =
        PluginJar.example("inverse-vol", "InverseVol", PluginKind.RULE)
            .writeTo(folder.resolve("b.jar"));
    assertThat(Run.of("plugins verify", clip).succeeded().out())
        .contains("ok    alignment", "ok    option-ranges");
    assertThat(Run.of("plugins verify", rule).succeeded().out())
        .contains("ok    budget", "ok    option-ranges");
  }

  @Test
  void brokenFiltersAreCaught() {
    expectFault(
        "shape",
        "3 rows of 750",
        new Filter("f", task -> Matrix.of(3, 750, (j, day) -> task.data().returns().get(day, j))));
    expectFault("shape", "not finite", cells((y, day, j) -> Math.log(y.get(day, j))));
    expectFault("units", "percentages", cells((y, day, j) -> 100 * y.get(day, j)));
    expectFault("alignment", "order", cells((y, day, j) -> y.get(y.rows() - 1 - day, j)));
    expectFault("alignment", "order", cells((y, day, j) -> y.get(day, 2 - j)));
    expectFault(
        "rough-data",
        "stands still",
        cells((y, day, j) -> y.get(day, j) * y.get(0, j) / y.get(0, j)));
    expectFault("rough-data", "crash", cells((y, day, j) -> Math.log1p(2 * y.get(day, j)) / 2));
    expectFault(
        "quotes",
        "usesQuotes",
        new Filter("f", task -> scaled(task, task.data().hasQuotes() ? 1.1 : 1)));
    expectFault(
        "shared-state",
        "mutable",
        new Filter("f", task -> scaled(task, 1 + 1e-9 * calls.incrementAndGet())));
  }

  @Test
  void brokenRulesAreCaught() {
    expectFault("budget", "add up to 5.0", rule(task -> Vector.of(task.assets().size(), j -> 1)));
    expectFault("budget", "gives 2 weights", rule(task -> Vector.of(0.5, 0.5)));
    expectFault(
        "limits",
        "a ban on one",
        rule(
            task ->
                Vector.of(
                    task.assets().size(),
                    j -> Math.min(task.caps().get(j), 1.0 / task.assets().size()))));
    expectFault(
        "basis",
        "only with a model",
        new Rule("r", AllocationRule.Basis.NAMES, Allocation::leastRisk));
    expectFault(
        "shared-state",
        "mutable",
        rule(
            task ->
                Vector.of(
                    task.assets().size(),
                    j -> 1.0 / task.assets().size() + 1e-12 * calls.incrementAndGet())));
  }

  @Test
  void brokenOptionsAreCaught() {
    expectFault(
        "option-defaults",
        "does not declare",
        new Adjustable("a", (self, values) -> new Adjustable(values.text("sise"), self.copier())));
    expectFault(
        "option-defaults",
        "another id",
        new Adjustable("a", (self, values) -> new Adjustable("b", self.copier())));
    expectFault(
        "option-defaults",
        "its own defaults",
        new Adjustable(
            "a",
            (self, values) -> {
              throw new InvalidInputException("No.");
            }));
    expectFault("option-ranges", "returns itself", new Adjustable("a", (self, values) -> self));
    expectFault(
        "option-ranges",
        "by zero",
        new Adjustable(
            "a",
            (self, values) ->
                new Adjustable("a".repeat(1 / (int) values.number("size")), self.copier())));
  }

  private static void expectFault(String check, String words, Plugin broken) {
    assertThat(Conformance.check(broken, Models.ESSCHER.catalogue()))
        .filteredOn(finding -> finding.check().equals(check))
        .singleElement()
        .satisfies(
            finding -> assertThat(finding.fault().orElse("passed")).as(check).contains(words));
  }

  private static Matrix scaled(ReturnFilter.Task task, double factor) {
    return cells((y, day, j) -> factor * y.get(day, j)).apply(task);
  }

  private static Filter cells(Cell cell) {
    return new Filter(
        "f",
        task -> {
          Matrix y = task.data().returns();
          return Matrix.of(y.rows(), y.columns(), (day, j) -> cell.of(y, day, j));
        });
  }

  private static Rule rule(Function<Allocation, Vector> body) {
    return new Rule("r", AllocationRule.Basis.COVARIANCE, body);
  }

  private interface Cell {
    double of(Matrix returns, int day, int asset);
  }

  private record Filter(String id, Function<ReturnFilter.Task, Matrix> body)
      implements ReturnFilter {
    @Override
    public Matrix apply(Task task) {
      return body.apply(task);
    }
  }

  private record Rule(String id, AllocationRule.Basis basis, Function<Allocation, Vector> body)
      implements AllocationRule {
    @Override
    public Vector weights(Allocation task) {
      return body.apply(task);
    }
  }

  private record Adjustable(String id, BiFunction<Adjustable, Option.Values, Configurable> copier)
      implements Configurable {
    @Override
    public List<Option> options() {
      return List.of(Option.number("size", 1, 0, 1, "A size"));
    }

    @Override
    public Configurable with(Option.Values values) {
      return copier.apply(this, values);
    }
  }
}
