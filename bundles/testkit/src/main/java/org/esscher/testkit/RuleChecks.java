package org.esscher.testkit;

import static org.esscher.testkit.Checklist.expect;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.PluginKind;
import org.esscher.Request;
import org.esscher.Simulation;
import org.esscher.api.Interval;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;

/**
 * Checks the weights that a rule gives on simulated markets, before the kernel holds them to the
 * limits.
 *
 * @param partners the default subordinator, pricer, optimizer and risk measure
 */
record RuleChecks(AllocationRule rule, Catalogue partners) {
  private static final String ID = "under-test";

  /** The kernel allows as much. */
  private static final double BUDGET_ROUNDING = 1e-6;

  /** Every portfolio beats this rate, so that a rule which seeks excess return has an answer. */
  private static final Mandate PLAIN = Mandate.DEFAULT.withRule(ID).withRiskFree(-0.5);

  void addTo(Checklist list) {
    list.run("budget", () -> List.of(5, 12).forEach(n -> checkBudget(n, PLAIN, "default limits")));
    list.run("limits", this::checkLimits);
    if (rule.basis() == AllocationRule.Basis.NAMES) {
      list.run("basis", this::checkBasis);
    }
    list.run(
        "shared-state",
        () -> {
          List<Model> models = Stream.of(4, 5).map(n -> market(n).truth()).toList();
          Checklist.expectStateless(2, 6, k -> weights(models.get(k), PLAIN));
        });
  }

  private void checkBudget(int assets, Mandate mandate, String what) {
    Vector weights = weights(market(assets).truth(), mandate);
    expect(
        weights.size() == assets && Math.abs(weights.sum() - 1) <= BUDGET_ROUNDING,
        "For %s assets under %s it gives %s weights that add up to %s. Give one for each asset, and make them add up to 1."
            .formatted(assets, what, weights.size(), weights.sum()));
  }

  private void checkLimits() {
    Model model = market(5).truth();
    Limits barred = Limits.DEFAULT.withBounds(model.assets().get(0), new Interval(0, 0));
    checkBudgetOrRefusal(PLAIN.withMaxWeight(0.22), "a tight cap");
    checkBudgetOrRefusal(PLAIN.withLimits(barred), "a ban on one");
    checkBudgetOrRefusal(PLAIN.withLimits(Limits.DEFAULT.withMinWeight(-0.2)), "short sales");
  }

  private void checkBudgetOrRefusal(Mandate mandate, String what) {
    try {
      checkBudget(5, mandate, what);
    } catch (NoSolutionException allowed) {
      // A rule may have no answer under some limits, if it says so.
    }
  }

  private void checkBasis() {
    Simulation.Result world = market(5);
    weights(world.truth(), PLAIN);
    Request request = Request.DEFAULT.withMandate(PLAIN);
    try {
      watch(
          esscher -> esscher.workflow(world.market()).weights(request, note -> {}, warning -> {}));
    } catch (IllegalStateException withoutModel) {
      throw new Checklist.Fault(
          "Its basis is NAMES, but it works only with a model. Return COVARIANCE or RISK_MEASURE from basis.");
    }
  }

  private Simulation.Result market(int assets) {
    return Esscher.of(partners)
        .withThreads(1)
        .simulate(new Simulation(assets, 100, 1, Optional.empty(), 0));
  }

  private Vector weights(Model model, Mandate mandate) {
    return watch(
        esscher -> esscher.select(model, Request.DEFAULT.withMandate(mandate)).portfolio());
  }

  /** Runs a job, and returns what the rule answered in it. */
  private Vector watch(Consumer<Esscher> job) {
    Watched watched = new Watched(rule, new AtomicReference<>());
    try {
      job.accept(Esscher.of(partners.with(PluginKind.RULE, ID, () -> watched)).withThreads(1));
    } catch (NoSolutionException refusal) {
      // The kernel refuses wrong weights, and the checks say better what is wrong with them.
      if (watched.answer().get() == null) {
        throw refusal;
      }
    }
    return Objects.requireNonNull(watched.answer().get());
  }

  /** A rule that keeps another's answer. */
  private record Watched(AllocationRule rule, AtomicReference<Vector> answer)
      implements AllocationRule {
    @Override
    public String id() {
      return ID;
    }

    @Override
    public Basis basis() {
      return rule.basis();
    }

    @Override
    public Vector weights(Allocation task) {
      Vector weights = rule.weights(task);
      answer.set(weights);
      return weights;
    }
  }
}
