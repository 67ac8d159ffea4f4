package org.esscher.internal.selection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;

/**
 * One search among the choices of assets, by branch and bound. A node leaves some assets out and
 * takes others in; the convex search over the rest bounds all that lies below it.
 *
 * <p>It first drops the smallest holdings one by one, which soon gives a good choice. It then
 * improves on that among the assets that the convex optimum holds, and last among all. Each pass
 * has a budget of work, not of time, so that results repeat. Only a last pass that ends within its
 * budget proves the optimum.
 */
final class SubsetSearch {
  /** The work of a pass. A unit takes about a tenth of a microsecond. */
  private static final double BUDGET = 3e6;

  /** With few assets a proof is in reach, and worth this many budgets. */
  private static final double PROOF = 40;

  private static final int FEW_ASSETS = 30;

  /** What a node costs besides its matrices. */
  private static final double NODE_WORK = 2000;

  /** A gain of a smaller share of the goal's scale is the convex search's rounding. */
  private static final double LEAST_GAIN = 1e-8;

  private final ConvexSearch search;
  private final CardinalityLimits rules;
  private final Goal goal;
  private final Vector relaxed;
  private Optional<Vector> best = Optional.empty();
  private double bestValue = Double.POSITIVE_INFINITY;

  /**
   * The best weights that were found.
   *
   * @param weights the weights, if any meet the limits
   * @param proven whether no others are better; or, without weights, that there are none
   */
  record Outcome(Optional<Vector> weights, boolean proven) {}

  /** Takes the optimum of the convex search. */
  SubsetSearch(ConvexSearch search, CardinalityLimits rules, Goal goal, Vector relaxed) {
    this.search = search;
    this.rules = rules;
    this.goal = goal;
    this.relaxed = relaxed;
  }

  /** Runs it, with more work towards a proof if that is wanted. */
  Outcome run(boolean wantsProof) {
    if (rules.allows(relaxed)) {
      return new Outcome(Optional.of(relaxed), true);
    }
    Node all = root(j -> true);
    Node held = root(j -> relaxed.get(j) != 0);
    pass(held, true, PROOF * BUDGET);
    if (best.isEmpty() && pass(all, true, PROOF * BUDGET)) {
      return new Outcome(best, true);
    }
    if (CardinalityLimits.count(relaxed) < relaxed.size()) {
      pass(held, false, BUDGET);
    }
    boolean proven =
        pass(all, false, wantsProof && relaxed.size() <= FEW_ASSETS ? PROOF * BUDGET : BUDGET);
    return new Outcome(best, proven);
  }

  private Node root(IntPredicate candidate) {
    double[] lower = search.space().lower().toArray();
    double[] upper = search.space().upper().toArray();
    Node node = new Node(lower, upper, new BitSet(), relaxed, Double.NEGATIVE_INFINITY);
    for (int j = 0; j < relaxed.size(); j++) {
      if (node.lower[j] > 0 || node.upper[j] < 0) {
        node.take(j, (node.lower[j] > 0 ? 1 : -1) * rules.least());
      } else if (!candidate.test(j)) {
        node.leave(j);
      }
    }
    return node;
  }

  /**
   * Walks a tree depth first, and tells whether it saw all of it. A dive ends at its first find.
   */
  private boolean pass(Node root, boolean dive, double budget) {
    Deque<Node> open = new ArrayDeque<>(List.of(root));
    boolean whole = true;
    double work = 0;
    while (!open.isEmpty()) {
      if (work > budget || (dive && best.isPresent())) {
        return false;
      }
      Node node = open.pop();
      if (canImprove(node.bound) && node.taken.cardinality() <= rules.most()) {
        try {
          work += visit(node, dive, open);
        } catch (NoSolutionException stalled) {
          // The answer then says that it is not proven.
          whole = false;
          work += BUDGET / PROOF;
        }
      }
    }
    return whole;
  }

  private boolean canImprove(double bound) {
    return bound < bestValue - LEAST_GAIN * goal.scale();
  }

  /** Solves a node, opens its children, and returns the work that it took. */
  private double visit(Node node, boolean dive, Deque<Node> open) {
    int n = relaxed.size();
    if (node.taken.cardinality() == rules.most()) {
      IntStream.range(0, n).filter(j -> !node.taken.get(j)).forEach(node::leave);
    }
    boolean inherits = node.holds(node.above);
    Optional<Vector> solved =
        inherits
            ? Optional.of(node.above)
            : search
                .within(node.lower, node.upper, node.above)
                .flatMap(narrow -> narrow.minimize(goal, node.above));
    if (solved.isPresent()) {
      Vector weights = solved.get();
      double value =
          inherits && Double.isFinite(node.bound) ? node.bound : goal.at(weights, search.space());
      if (canImprove(value) && rules.allows(weights)) {
        best = solved;
        bestValue = value;
      } else if (canImprove(value)) {
        branch(node, weights, value, dive).forEach(open::push);
      }
    }
    double free = IntStream.range(0, n).filter(j -> node.lower[j] < node.upper[j]).count();
    return inherits ? n : NODE_WORK + free * free + n * (n / 10.0);
  }

  /** Returns a node's children, the one to try first at the end. */
  private List<Node> branch(Node node, Vector weights, double value, boolean dive) {
    boolean tooMany = CardinalityLimits.count(weights) > rules.most();
    int asset =
        IntStream.range(0, weights.size())
            .filter(
                j ->
                    !node.taken.get(j)
                        && (tooMany ? weights.get(j) != 0 : rules.isTooSmall(weights.get(j))))
            .boxed()
            .min(Comparator.comparingDouble(j -> (dive ? 1 : -1) * Math.abs(weights.get(j))))
            .orElseThrow();
    double size = Math.signum(weights.get(asset)) * rules.least();
    List<Node> children = new ArrayList<>();
    if (size != 0) {
      children.add(node.child(weights, value).take(asset, -size));
    }
    children.add(node.child(weights, value).take(asset, size));
    children.add(
        dive ? children.size() : children.size() - 1, node.child(weights, value).leave(asset));
    children.removeIf(child -> child.lower[asset] > child.upper[asset]);
    return children;
  }

  /**
   * Bounds on the weights, the assets that count as held, and the optimum of the node above with
   * its value.
   */
  private static final class Node {
    private final double[] lower;
    private final double[] upper;
    private final BitSet taken;
    private final Vector above;
    private final double bound;

    Node(double[] lower, double[] upper, BitSet taken, Vector above, double bound) {
      this.lower = lower;
      this.upper = upper;
      this.taken = taken;
      this.above = above;
      this.bound = bound;
    }

    Node child(Vector weights, double value) {
      return new Node(lower.clone(), upper.clone(), (BitSet) taken.clone(), weights, value);
    }

    Node leave(int asset) {
      lower[asset] = 0;
      upper[asset] = 0;
      return this;
    }

    /** Holds an asset, at least as long or as short as a weight that is not 0. */
    Node take(int asset, double weight) {
      taken.set(asset);
      lower[asset] = weight > 0 ? Math.max(lower[asset], weight) : lower[asset];
      upper[asset] = weight < 0 ? Math.min(upper[asset], weight) : upper[asset];
      return this;
    }

    boolean holds(Vector weights) {
      return IntStream.range(0, lower.length)
          .allMatch(j -> weights.get(j) >= lower[j] && weights.get(j) <= upper[j]);
    }
  }
}
