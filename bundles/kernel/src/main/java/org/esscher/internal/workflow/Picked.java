package org.esscher.internal.workflow;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.Appraisal;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.Orders;
import org.esscher.Portfolio;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Remedy;
import org.esscher.api.Snapshot;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Sums;
import org.esscher.internal.Toolset;
import org.esscher.internal.appraisal.Appraiser;
import org.esscher.internal.appraisal.Assessor;
import org.esscher.internal.appraisal.Volatilities;
import org.esscher.internal.book.Dealing;
import org.esscher.internal.book.Holdings;
import org.esscher.internal.selection.Breaches;
import org.esscher.internal.selection.Room;
import org.esscher.internal.selection.Selector;
import org.esscher.internal.selection.Stance;
import org.esscher.spi.AllocationRule;

/**
 * A portfolio that was picked with a model, and all that led to it. {@link Selection} says what
 * each part is.
 */
public record Picked(
    Appraisal appraisal,
    Mandate mandate,
    Map<String, String> options,
    List<Portfolio> frontier,
    Map<String, Volatility> volatilities,
    Optional<Standing> before,
    Optional<Orders> orders,
    Optional<Bound> bound)
    implements Selection {

  /** Runs the stages that follow the calibration. */
  public static Picked of(Toolset tools, Grounds grounds, Request request) {
    Model model = grounds.model();
    Optional<Holdings> book = request.book().map(any -> grounds.holdings(request));
    Room room = book.map(Holdings::room).orElse(Room.WHOLE);
    Mandate mandate =
        withHoldings(Selector.appliedTo(model, request.mandate()), request, book)
            .withMaxWeight(request.mandate().limits().cap(model.assets().size()));
    Selector selector = new Selector(tools, mandate, room);
    Map<String, String> options = new TreeMap<>(model.provenance().options());
    options.putAll(tools.optionsOf(AllocationRule.class, mandate.ruleId()));
    Stance stance = grounds.stance(tools, mandate, room.kept());
    Selector.Choice choice = selector.select(stance, grounds.filtered());
    Portfolio portfolio = choice.portfolio();
    List<Portfolio> frontier =
        request.frontier().isPresent()
            ? selector.frontier(stance, request.frontier().getAsInt())
            : List.of();
    RemarkCollector remarks = remarks(grounds, portfolio, frontier);
    Assessor assessor = new Assessor(tools, stance, remarks);
    Optional<Orders> orders =
        book.flatMap(held -> traded(held, portfolio, request.withMandate(mandate), assessor));
    Optional<Standing> before =
        book.map(
            held -> assessor.standing(held.measured(), held.wealth().orElseThrow(), held.cash()));
    return new Picked(
        new Appraised(
            grounds.snapshot(),
            model,
            portfolio,
            Optional.empty(),
            assessor.means(),
            room.kept(),
            assessor.money(
                portfolio.weights(), book.map(Holdings::wealth).orElse(request.capital())),
            Map.of(),
            Assessor.sectors(portfolio, room.kept(), mandate.limits().sectors()),
            assessor.active(portfolio.weights()),
            Optional.empty(),
            Optional.empty(),
            remarks.notes(),
            remarks.warnings()),
        mandate,
        Collections.unmodifiableMap(options),
        frontier,
        Volatilities.of(stance.prospect().period(), model, grounds.snapshot()),
        before,
        orders,
        choice.bound());
  }

  /** Returns a mandate whose holdings are the measured part of a request's book. */
  static Mandate withHoldings(Mandate mandate, Request request, Optional<Holdings> book) {
    if (book.isEmpty() && request.wantsOrders()) {
      throw new InvalidInputException(
              "Orders start from the present positions and cash. Give them.")
          .mendedBy(Remedy.GIVE_POSITIONS);
    }
    if (book.isPresent() && mandate.holdings().isPresent()) {
      throw new InvalidInputException(
          "Both positions and present weights are given. Give one kind.");
    }
    return book.map(
            held -> {
              Map<String, Double> weights = new HashMap<>(held.weights());
              weights.keySet().removeAll(held.unmeasured().keySet());
              return mandate.withHoldings(weights);
            })
        .orElse(mandate);
  }

  private static RemarkCollector remarks(
      Grounds grounds, Portfolio portfolio, List<Portfolio> frontier) {
    RemarkCollector remarks = grounds.remarks();
    if (grounds.model().surface().isPresent() && portfolio.outlook().law() == Law.HISTORICAL) {
      remarks.note(
          "This portfolio is picked under the historical law, in which the surface plays no part. The law implied uses it.");
    }
    remarks.add(portfolio.notes(), portfolio.warnings());
    if (!frontier.isEmpty()) {
      remarks.note(
          frontier.size() == 1
              ? "The frontier is one point: no allowed portfolio has a higher mean return than the least risky one."
              : "The frontier leans on estimated mean returns, which are far less sure than risks.");
    }
    return remarks;
  }

  /**
   * Says what is to be said of a book and its limits, and returns the orders if they are wanted.
   */
  private static Optional<Orders> traded(
      Holdings book, Portfolio target, Request request, Assessor assessor) {
    RemarkCollector remarks =
        assessor
            .remarks()
            .add(book.remarks("They are kept as they are, and no figure holds their risk."));
    Room room = book.room();
    double invested = room.share() + Sums.net(room.kept());
    if (Math.abs(invested - 1) > Appraiser.BUDGET_ROUNDING) {
      remarks.note(
          "Only the book's net value is invested, so the weights add up to "
              + percent(invested, 2)
              + " of the capital.");
    }
    Breaches breaches = new Breaches(request.mandate(), assessor.stance(), room);
    if (request.wantsOrders()) {
      return Optional.of(Dealing.of(book, target, request.mandate(), breaches, assessor, remarks));
    }
    breaches.warnOf(
        target.weights(),
        "With the positions that are kept",
        "Trade those by hand, or loosen the limits.",
        remarks);
    return Optional.empty();
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return appraisal.snapshot();
  }

  @Override
  public Model model() {
    return appraisal.model();
  }

  @Override
  public Portfolio portfolio() {
    return appraisal.portfolio();
  }

  @Override
  public List<String> notes() {
    return appraisal.notes();
  }
}
