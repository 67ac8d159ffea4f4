package org.esscher.internal.orders;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Hint;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.position.Share;
import org.esscher.internal.selection.Breaches;

/**
 * The positions that orders leave, beside those that were held and wanted.
 *
 * @param ladders what was held and wanted, and the trades that were allowed
 * @param after the positions after the orders
 * @param wealth the wealth after their costs
 */
record RoundedBook(List<LotLadder> ladders, List<Share> after, double wealth) {
  /** With more of the wealth in the wrong place, the orders give another portfolio. */
  private static final double MOST_MISPLACED = 0.2;

  /** So they do if one weight is further off than this. */
  private static final double WIDEST_GAP = 0.125;

  /** Says what a trader would not expect from the portfolio that was picked. */
  void remarkOn(Breaches breaches, RemarkCollector remarks) {
    noteUnwanted(remarks);
    noteShortSales(remarks);
    Optional<Remark> offTarget = offTarget();
    Vector weights = Vector.of(after.size(), j -> after.get(j).value() / wealth);
    if (breaches.areKeptBy(weights)) {
      offTarget.ifPresent(remarks::add);
    } else {
      // The two have one cause, and make one warning.
      String remedy =
          offTarget
              .map(Remark::text)
              .orElse("Lower the least trade or the lots, or loosen those limits.");
      breaches.warnOf(weights, "After the orders", remedy, remarks);
    }
  }

  private void noteUnwanted(RemarkCollector remarks) {
    List<String> left =
        assets(j -> ladders.get(j).isUnwanted() && after.get(j).value() != 0)
            .map(j -> after.get(j).name())
            .toList();
    if (!left.isEmpty()) {
      remarks.note(
          "unwanted-stays",
          "The portfolio does not want %s, but some stays, because of the lots, the least trade or a limit."
              .formatted(some(left)));
    }
  }

  private void noteShortSales(RemarkCollector remarks) {
    List<String> sales =
        assets(j -> soldShort(j) > 0)
            .map(j -> "%s of %s".formatted(fixed(soldShort(j), 2), after.get(j).name()))
            .toList();
    if (!sales.isEmpty()) {
      remarks.note(
          "short-sale",
          "The orders open or add to short positions, for which shares must be borrowed. In money, they sell short %s."
              .formatted(String.join(", ", sales)));
    }
  }

  private double soldShort(int asset) {
    return Math.min(0, ladders.get(asset).share().value()) - after.get(asset).value();
  }

  private Optional<Remark> offTarget() {
    Vector gaps = Vector.of(after.size(), this::gap);
    double misplaced =
        (Arrays.stream(gaps.toArray()).map(Math::abs).sum() + Math.abs(gaps.sum())) / 2;
    List<Integer> widest =
        assets(j -> gap(j) != 0).sorted(Comparator.comparing(j -> -Math.abs(gap(j)))).toList();
    if (widest.isEmpty()
        || (misplaced <= MOST_MISPLACED && Math.abs(gap(widest.get(0))) <= WIDEST_GAP)) {
      return Optional.empty();
    }
    // The other gaps follow from those that are narrower than their asset's smallest trade.
    int cause =
        widest.stream()
            .filter(j -> Math.abs(gap(j)) * wealth <= ladders.get(j).amount(1))
            .findFirst()
            .orElse(widest.get(0));
    LotLadder ladder = ladders.get(cause);
    boolean byLot = ladder.leastLots() == 1;
    String finding =
        "The orders leave %s of the wealth elsewhere than the portfolio wants it. %s is left at %s for a target of %s"
            .formatted(
                percent(misplaced, 1),
                ladder.share().name(),
                percent(after.get(cause).value() / wealth, 1),
                percent(ladder.target() / wealth, 1));
    String reason =
        byLot
            ? "its lot of %s is worth %s. If it trades in smaller lots, give them in the book's column lot."
                .formatted(brief(ladder.share().lot()), fixed(ladder.lotValue(), 2))
            : "the least trade in it is worth %s. Lower the least trade."
                .formatted(fixed(ladder.amount(1), 2));
    Remark warning = Remark.warning("off-target", "%s, and %s".formatted(finding, reason));
    return Optional.of(byLot ? warning : warning.hinting(Hint.of("min-trade")));
  }

  /** Returns an asset's weight less its target. */
  private double gap(int asset) {
    return (after.get(asset).value() - ladders.get(asset).target()) / wealth;
  }

  private Stream<Integer> assets(IntPredicate test) {
    return IntStream.range(0, after.size()).filter(test).boxed();
  }
}
