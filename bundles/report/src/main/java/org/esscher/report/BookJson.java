package org.esscher.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.esscher.Appraisal;
import org.esscher.Orders;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.io.Json;

/**
 * The parts of a portfolio's document that speak of money, sectors, a benchmark, stress and orders.
 */
final class BookJson {
  private BookJson() {}

  static Map<String, Object> of(Appraisal appraisal) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("historical", appraisal.historical().map(Portfolio::risks));

    keys.put("means", appraisal.means());
    keys.put("money", appraisal.money().map(BookJson::money));
    keys.put(
        "unmeasured",
        Optional.of(
                new Json()
                    .put("share", appraisal.unmeasuredShare())
                    .put("weights", appraisal.unmeasured()))
            .filter(any -> !appraisal.unmeasured().isEmpty()));
    keys.put("ifSold", Optional.of(appraisal.ifSold()).filter(all -> !all.isEmpty()));
    Json sectors = new Json();
    appraisal
        .sectors()
        .forEach(
            each ->
                sectors.put(
                    each.name(),
                    new Json()
                        .put("weight", each.weight())
                        .put("contributions", each.contributions())));
    keys.put("sectors", Optional.of(sectors).filter(any -> !appraisal.sectors().isEmpty()));
    keys.put("trackingError", appraisal.active().map(Appraisal.Active::trackingError));
    keys.put(
        "active",
        appraisal
            .active()
            .map(
                active ->
                    new Json()
                        .put("weights", active.weights())
                        .put("var", active.var())
                        .put("avar", active.avar())));
    keys.put("shock", appraisal.shock().map(BookJson::shock));
    keys.put(
        "replay",
        appraisal
            .replay()
            .map(
                replay ->
                    new Json()
                        .put("from", replay.from())
                        .put("to", replay.to())
                        .put("return", replay.simpleReturn())
                        .put("logReturn", replay.logReturn())
                        .put("lowest", replay.lowest())
                        .put(
                            "money",
                            appraisal
                                .money()
                                .map(money -> money.value() * replay.simpleReturn()))));
    return keys;
  }

  static Map<String, Object> of(Selection selection) {
    Map<String, Object> keys = of(selection.appraisal());
    keys.put(
        "bound",
        selection
            .bound()
            .map(
                bound ->
                    new Json()
                        .put("risk", bound.risk())
                        .put("reached", bound.reached())
                        .put("proven", bound.proven())));
    keys.put("before", selection.before().map(BookJson::standing));
    keys.put("after", selection.orders().map(orders -> standing(orders.after())));
    keys.put(
        "orders",
        selection
            .orders()
            .map(
                orders ->
                    orders.lines().stream()
                        .map(
                            each ->
                                new Json()
                                    .put("asset", each.asset())
                                    .put("quantity", each.quantity())
                                    .put("price", each.price()))
                        .toList()));
    keys.put("costOfOrders", selection.orders().map(Orders::cost));
    keys.put("cashAfter", selection.orders().map(orders -> orders.after().cash()));
    return keys;
  }

  private static Json money(Appraisal.Money money) {
    return new Json()
        .put("value", money.value())
        .put("var", money.var())
        .put("avar", money.avar())
        .put("standardError", boxed(money.avarError()))
        .put("varStandardError", boxed(money.varError()));
  }

  private static Json shock(Appraisal.Shock shock) {
    return new Json()
        .put("returns", shock.returns())
        .put("mean", shock.law().mean())
        .put("deviation", Math.sqrt(shock.law().variance()))
        .put("var", shock.var())
        .put("avar", shock.avar())
        .put("clockSpeed", shock.clockSpeed())
        .put("money", shock.money().map(BookJson::money));
  }

  private static Json standing(Selection.Standing book) {
    return new Json()
        .put("weights", book.weights())
        .put("cash", book.cash())
        .put("var", book.var())
        .put("avar", book.avar())
        .put("money", money(book.money()))
        .put("trackingError", boxed(book.trackingError()));
  }

  private static Optional<Double> boxed(OptionalDouble value) {
    return value.stream().boxed().findFirst();
  }
}
