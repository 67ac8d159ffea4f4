package org.esscher.internal.position;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.esscher.Book;
import org.esscher.Request;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remedy;
import org.esscher.internal.ByAsset;
import org.esscher.internal.RemarkCollector;

/** Values what a request holds, and refuses what cannot be valued. */
public final class BookValuer {
  /** A book with less net value, as a share of its gross, says little of the capital behind it. */
  private static final double LEAST_NET = 0.2;

  private BookValuer() {}

  /** Values the book from which a request's portfolio is traded, if it has one. */
  public static Optional<ValuedBook> toTrade(
      Request request, List<String> assets, LastCloses closes) {
    if (request.book().isEmpty() && request.wantsOrders()) {
      throw new InvalidInputException(
              "Orders start from the present positions and cash. Give them.")
          .mendedBy(Remedy.GIVE_POSITIONS);
    }
    return request.book().map(any -> value(request, assets, closes));
  }

  /** Values a request's book or weights, for a model of some assets. */
  public static ValuedBook value(Request request, List<String> assets, LastCloses closes) {
    if (request.book().isPresent() == request.weights().isPresent()) {
      throw new InvalidInputException("Give what is held either as positions or as weights.");
    }
    return request.book().isPresent()
        ? value(request.book().get(), request.capital(), closes)
        : value(request.weights().get().over(assets), request.capital(), assets, closes);
  }

  private static ValuedBook value(
      Map<String, Double> weights, OptionalDouble capital, List<String> assets, LastCloses closes) {
    Set<String> known = new HashSet<>(assets);
    known.addAll(closes.assets());
    List<String> unknown = weights.keySet().stream().filter(name -> !known.contains(name)).toList();
    if (!unknown.isEmpty()) {
      throw new InvalidInputException(
          "The list of weights names %s, but the model's assets are %s. Correct the names."
              .formatted(some(unknown), some(assets)));
    }
    double sum = ByAsset.net(weights);
    RemarkCollector remarks = new RemarkCollector();
    if (Math.abs(sum - 1) > Budget.ROUNDING) {
      remarks.note(
          "weights-sum",
          "The weights add up to " + brief(sum) + ", not 1. They are used as given.");
    }
    return ValuedBook.ofWeights(weights, capital, remarks.all());
  }

  private static ValuedBook value(Book book, OptionalDouble capital, LastCloses closes) {
    RemarkCollector remarks = new RemarkCollector();
    remarks.note(
        "one-currency", "All prices and values must be in one currency. None is converted.");
    List<Share> shares = new ArrayList<>();
    List<String> far = new ArrayList<>();
    List<String> atClose = new ArrayList<>();
    Map<String, List<Book.Position>> byAsset = new LinkedHashMap<>();
    book.positions()
        .forEach(each -> byAsset.computeIfAbsent(each.asset(), k -> new ArrayList<>()).add(each));
    for (List<Book.Position> positions : byAsset.values()) {
      String asset = positions.get(0).asset();
      double close = closes.of(asset);
      Share share = Share.of(asset, positions, close);
      shares.add(share);
      if (share.atClose() && positions.stream().anyMatch(each -> each.quantity().orElse(0) != 0)) {
        atClose.add(asset);
      } else if (Math.abs(Math.log(share.price() / close)) > Math.log(CloseUnits.FAR)) {
        far.add(asset + " at " + brief(share.price()) + " against " + brief(close));
      }
    }
    List<String> unvalued =
        shares.stream().filter(each -> Double.isNaN(each.value())).map(Share::name).toList();
    if (!unvalued.isEmpty()) {
      throw new InvalidInputException(
          "These positions have a quantity but no price: %s. Give each a price or a value."
              .formatted(some(unvalued)));
    }
    CloseUnits.check(shares, atClose, closes, remarks);
    closes.remarkOn(atClose, "valued", remarks);
    if (!far.isEmpty()) {
      remarks.note(
          "far-prices",
          "These prices in the book are far from the last close, and are used as given. Check their currency and unit: %s."
              .formatted(some(far)));
    }
    return ValuedBook.of(
        shares, book.cash(), capital.orElseGet(() -> netValue(shares, book.cash())), remarks.all());
  }

  private static double netValue(List<Share> shares, double cash) {
    double net = cash + shares.stream().mapToDouble(Share::value).sum();
    double gross = shares.stream().mapToDouble(each -> Math.abs(each.value())).sum();
    if (!(net > 0 && net >= LEAST_NET * gross)) {
      throw new InvalidInputException(
              gross == 0
                  ? "The book holds nothing. Give it positions or cash."
                  : "The book's net value, %s, is under a fifth of its gross, %s, so weights as shares of it would mislead. Give the capital behind it."
                      .formatted(fixed(net, 2), fixed(gross, 2)))
          .mendedBy(Remedy.GIVE_CAPITAL);
    }
    return net;
  }
}
