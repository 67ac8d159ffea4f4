package org.esscher.internal.orders;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Vector;
import org.esscher.internal.cost.CostModel;
import org.esscher.internal.position.Share;
import org.esscher.internal.position.ValuedBook;
import org.esscher.internal.selection.Breaches;
import org.esscher.internal.selection.Misses;
import org.esscher.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Rounds the trades to some target. It starts from the nearest that are allowed, and moves one
 * asset at a time, the least harmful first, while that mends a limit or the cash, or else comes
 * nearer the target.
 *
 * <p>A move is one lot at first. Where that takes too many moves, the stride grows until they
 * suffice, and then shrinks again. Strides are shares of the wealth, and each has a limited number
 * of moves, so the work is bounded whatever the lots.
 */
public final class LotRounding {
  /**
   * The penalty on missing cash, against 1 for a missed limit, in three passes. At 0 a purchase may
   * mend a limit, at 0.001 a sale pays for it and breaks none, and the last forbids any debt.
   */
  private static final List<Double> PRICES_OF_CASH = List.of(0.0, 1e-3, 1e9);

  /** The range of what a unit of weight does for a tracking error or a mean return. */
  private static final List<Double> PRICES_OF_EXCHANGE =
      List.of(0.005, 0.01, 0.02, 0.04, 0.08, 0.16);

  /** A round takes the costs as given. They change so little that a second mostly moves nothing. */
  private static final int ROUNDS = 3;

  /** The rounding of a sum of amounts, as a share of wealth. */
  private static final double ROUNDING = 1e-13;

  /** A fault that falls by less has not changed. */
  private static final double LEAST_GAIN = 1e-14;

  /** The shortest stride, as a share of wealth. Smaller lots move several at a time. */
  private static final double FINEST = 1e-9;

  /** Each stride is this many times the one before, up to about the wealth. */
  private static final double GROWTH = 8;

  private static final int LONGEST = 10;

  /** A stride has one move for each asset, and this many more. */
  private static final int SPARE_MOVES = 200;

  /**
   * Keeping any of an unwanted position is as harmful as widening a gap of this share of wealth, so
   * that other assets mend a limit first.
   */
  private static final double RELUCTANCE = 0.025;

  private final List<LotLadder> ladders;
  private final Breaches breaches;
  private final double cash;
  private final double wealth;
  private final CostModel costs;
  private final double[] rungs;

  LotRounding(List<LotLadder> ladders, Breaches breaches, ValuedBook book, CostModel costs) {
    this.ladders = ladders;
    this.breaches = breaches;
    cash = book.cash();
    wealth = book.wealth().orElseThrow();
    this.costs = costs;
    rungs = ladders.stream().mapToDouble(LotLadder::nearest).toArray();
    for (int round = 0; round < ROUNDS; round++) {
      for (double price : PRICES_OF_CASH.subList(round == 0 ? 0 : 1, PRICES_OF_CASH.size())) {
        new Descent(price).run();
      }
    }
    if (!keepsLimits()) {
      exchange();
    }
  }

  /**
   * Tries to mend the limits by swapping one asset for another. That is needed where every sale
   * breaks a limit, and happens at a price of cash between what the two do for it. The trades stay
   * as they were unless all is mended.
   */
  private void exchange() {
    double[] before = rungs.clone();
    for (double price : PRICES_OF_EXCHANGE) {
      new Descent(price).settles(0);
      if (cashAfter() >= 0 && keepsLimits()) {
        return;
      }
      System.arraycopy(before, 0, rungs, 0, rungs.length);
    }
  }

  private boolean keepsLimits() {
    return breaches.areKeptBy(weights(wealth - cost()));
  }

  private Vector weights(double left) {
    return Vector.of(rungs.length, j -> ladders.get(j).value(rungs[j]) / left);
  }

  /**
   * A step to another rung in one asset.
   *
   * @param weight the asset's weight there
   * @param spent the cash that it takes, with the costs
   * @param straying how much it adds to the squared distance from the target
   * @param minds whether idle cash is a reason for it
   */
  private record Move(
      int asset, double rung, double weight, double spent, double straying, boolean minds) {
    /** Returns how much further from the target it leads for each unit of money. */
    double harm(double idle) {
      double before = Math.max(0, idle);
      double after = Math.max(0, idle - spent);
      return (straying + (minds ? (after - before) * (after + before) : 0)) / Math.abs(spent);
    }
  }

  /** One pass, at one price of cash. */
  private final class Descent {
    private final double priceOfCash;
    private final double left = wealth - cost();
    private final Misses misses = breaches.from(weights(left));

    /** Each asset's move down and its move up, where they are allowed. */
    private final @Nullable Move[] moves = new Move[2 * rungs.length];

    private double idle;

    Descent(double priceOfCash) {
      this.priceOfCash = priceOfCash;
    }

    void run() {
      int level = 0;
      while (!settles(level) && level < LONGEST) {
        level++;
      }
      while (level > 0) {
        level--;
        settles(level);
      }
    }

    /** Moves by one stride, and tells whether that came to an end within the moves that it has. */
    private boolean settles(int level) {
      Workers.stopIfInterrupted();
      double stride = FINEST * wealth * Math.pow(GROWTH, level);
      idle = cashAfter();
      for (int asset = 0; asset < rungs.length; asset++) {
        offerMoves(asset, stride);
      }
      for (int made = 0; made < rungs.length + SPARE_MOVES; made++) {
        Move move = leastHarmful();
        if (move == null) {
          return true;
        }
        rungs[move.asset()] = move.rung();
        misses.set(move.asset(), move.weight());
        idle -= move.spent();
        offerMoves(move.asset(), stride);
      }
      return false;
    }

    private void offerMoves(int asset, double stride) {
      moves[2 * asset] = move(asset, -1, stride);
      moves[2 * asset + 1] = move(asset, 1, stride);
    }

    private @Nullable Move move(int asset, int direction, double stride) {
      LotLadder ladder = ladders.get(asset);
      double from = rungs[asset];
      double to = ladder.next(from, direction, stride);
      if (!ladder.allows(to)) {
        return null;
      }
      double paid = costs.of(ladder.amount(to)) - costs.of(ladder.amount(from));
      double spent = ladder.amount(to) - ladder.amount(from) + paid;
      double reluctance = ladder.isUnwanted() ? 2 * RELUCTANCE * wealth : 0;
      double straying =
          (ladder.gap(to) - ladder.gap(from)) * (ladder.gap(to) + ladder.gap(from) + reluctance);
      // Idle cash is a distance from the target too, but no reason to trade a position that is
      // right as it is, or to keep one that is not wanted.
      boolean minds = !ladder.isSettled() && !ladder.isUnwanted();
      return new Move(asset, to, ladder.value(to) / left, spent, straying, minds);
    }

    /** Returns the least harmful move that lowers the fault, or gains without raising it. */
    private @Nullable Move leastHarmful() {
      Move best = null;
      double least = Double.POSITIVE_INFINITY;
      for (Move move : moves) {
        if (move == null) {
          continue;
        }
        // A tie must not look like a gain both ways.
        double harm = move.harm(idle) + ROUNDING * wealth;
        if (harm < least && riseOfFault(move) <= (harm < 0 ? 0 : -LEAST_GAIN)) {
          best = move;
          least = harm;
        }
      }
      return best;
    }

    private double riseOfFault(Move move) {
      double borrowed = debt(idle - move.spent()) - debt(idle);
      return misses.riseIf(move.asset(), move.weight()) + priceOfCash * borrowed / wealth;
    }

    /** Tolerates half of what counts as rounding, so that a sum in another order agrees. */
    private double debt(double balance) {
      return -balance < ROUNDING * wealth / 2 ? 0 : -balance;
    }
  }

  List<LotLadder> ladders() {
    return ladders;
  }

  double quantity(int asset) {
    return ladders.get(asset).quantity(rungs[asset]);
  }

  private Vector amounts() {
    return Vector.of(rungs.length, j -> ladders.get(j).amount(rungs[j]));
  }

  double cost() {
    return costs.of(amounts());
  }

  /** Returns the cash that the trades and their costs leave. */
  public double cashAfter() {
    double left = cash - Arrays.stream(amounts().toArray()).sum() - cost();
    return Math.abs(left) < ROUNDING * wealth ? 0 : left;
  }

  /** Returns the positions after trading. */
  public List<Share> shares() {
    return IntStream.range(0, rungs.length)
        .mapToObj(j -> ladders.get(j).share().withValue(ladders.get(j).value(rungs[j])))
        .toList();
  }
}
