package org.esscher.internal.orders;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.esscher.api.Vector;
import org.esscher.internal.cost.CostModel;
import org.esscher.internal.position.Share;
import org.esscher.internal.position.ValuedBook;
import org.esscher.internal.selection.Breaches;
import org.esscher.spi.Workers;

/**
 * Rounds the trades to some target. It starts from the nearest that are allowed, and moves one
 * asset a rung at a time, the least harmful first, while that mends a limit or the cash, or else
 * comes nearer the target.
 */
final class LotRounding {
  /**
   * The penalty on missing cash, against 1 for a missed limit, in three passes. At 0 a purchase may
   * mend a limit, at 0.001 a sale pays for it and breaks none, and the last forbids any debt.
   */
  private static final List<Double> PRICES_OF_CASH = List.of(0.0, 1e-3, 1e9);

  /** A round takes the costs as given. They change so little that a second mostly moves nothing. */
  private static final int ROUNDS = 3;

  /** The rounding of a sum of amounts, as a share of wealth. */
  private static final double ROUNDING = 1e-13;

  /** A fault that falls by a smaller share has not changed. */
  private static final double LEAST_GAIN = 1e-9;

  private final List<LotLadder> ladders;
  private final Breaches breaches;
  private final double cash;
  private final double wealth;
  private final CostModel costs;
  private final long[] rungs;

  LotRounding(List<LotLadder> ladders, Breaches breaches, ValuedBook book, CostModel costs) {
    this.ladders = ladders;
    this.breaches = breaches;
    cash = book.cash();
    wealth = book.wealth().orElseThrow();
    this.costs = costs;
    rungs = ladders.stream().mapToLong(LotLadder::nearest).toArray();
    for (int round = 0; round < ROUNDS; round++) {
      (round == 0 ? PRICES_OF_CASH : PRICES_OF_CASH.subList(1, PRICES_OF_CASH.size()))
          .forEach(this::descend);
    }
  }

  /**
   * One rung up or down in one asset, and how much further from the target it leads for each unit
   * of money.
   */
  private record Move(int asset, int step, double harm) {}

  private void descend(double priceOfCash) {
    double left = wealth - cost();
    DoubleSupplier fault =
        () -> breaches.total(weights(left)) + priceOfCash * Math.max(0, -cashAfter()) / wealth;
    boolean moved = true;
    while (moved) {
      Workers.stopIfInterrupted();
      double before = fault.getAsDouble();
      moved =
          moves().stream()
              .filter(move -> before > 0 || move.harm() < 0)
              .anyMatch(move -> keptIfBetter(move, before, fault));
    }
  }

  private List<Move> moves() {
    double idle = cashAfter();
    List<Move> moves = new ArrayList<>();
    for (int j = 0; j < rungs.length; j++) {
      LotLadder ladder = ladders.get(j);
      for (int step = -1; step <= 1 && Double.isFinite(ladder.share().price()); step += 2) {
        if (ladder.allows(rungs[j] + step)) {
          moves.add(new Move(j, step, harm(ladder, rungs[j], rungs[j] + step, idle)));
        }
      }
    }
    moves.sort(Comparator.comparingDouble(Move::harm));
    return moves;
  }

  /**
   * Idle cash is a distance from the target too, but no reason to trade a position that is right as
   * it is.
   */
  private double harm(LotLadder ladder, long from, long to, double idle) {
    double spent =
        ladder.amount(to)
            - ladder.amount(from)
            + (costs.of(ladder.amount(to)) - costs.of(ladder.amount(from)));
    double ofCash =
        ladder.isSettled()
            ? 0
            : Math.pow(Math.max(0, idle - spent), 2) - Math.pow(Math.max(0, idle), 2);
    // A tie must not look like a gain both ways.
    return (Math.pow(ladder.gap(to), 2) - Math.pow(ladder.gap(from), 2) + ofCash) / Math.abs(spent)
        + ROUNDING * wealth;
  }

  private boolean keptIfBetter(Move move, double before, DoubleSupplier fault) {
    rungs[move.asset()] += move.step();
    double after = fault.getAsDouble();
    boolean better = after < before * (1 - LEAST_GAIN) || (after <= before && move.harm() < 0);
    rungs[move.asset()] -= better ? 0 : move.step();
    return better;
  }

  double quantity(int asset) {
    return ladders.get(asset).quantity(rungs[asset]);
  }

  double cost() {
    return costs.of(Vector.of(rungs.length, j -> ladders.get(j).amount(rungs[j])));
  }

  double cashAfter() {
    double left =
        cash
            - IntStream.range(0, rungs.length)
                .mapToDouble(j -> ladders.get(j).amount(rungs[j]))
                .sum()
            - cost();
    return Math.abs(left) < ROUNDING * wealth ? 0 : left;
  }

  /** Returns the positions after trading. */
  List<Share> shares() {
    return IntStream.range(0, rungs.length)
        .mapToObj(j -> ladders.get(j).share().withValue(ladders.get(j).value(rungs[j])))
        .toList();
  }

  private Vector weights(double left) {
    return Vector.of(rungs.length, j -> ladders.get(j).value(rungs[j]) / left);
  }
}
