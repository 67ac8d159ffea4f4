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
    Json unmeasured =
        new Json().put("share", appraisal.unmeasuredShare()).put("weights", appraisal.unmeasured());
    keys.put("unmeasured", appraisal.unmeasured().isEmpty() ? Optional.empty() : unmeasured);
    keys.put("ifSold", appraisal.ifSold().isEmpty() ? Optional.empty() : appraisal.ifSold());
    Json sectors = new Json();
    appraisal.sectors().forEach(each -> sectors.put(each.name(), sector(each)));
    keys.put("sectors", appraisal.sectors().isEmpty() ? Optional.empty() : sectors);
    keys.put("trackingError", appraisal.active().map(Appraisal.Active::trackingError));
    keys.put("active", appraisal.active().map(BookJson::active));
    keys.put("shock", appraisal.shock().map(BookJson::shock));
    keys.put("replay", appraisal.replay().map(replay -> replay(replay, appraisal.money())));
    return keys;
  }

  static Map<String, Object> of(Selection selection) {
    Map<String, Object> keys = of(selection.appraisal());
    Optional<Orders> orders = selection.orders();
    keys.put("bound", selection.bound().map(BookJson::bound));
    keys.put("before", selection.before().map(BookJson::standing));
    keys.put("after", orders.map(all -> standing(all.after())));
    keys.put("orders", orders.map(all -> all.lines().stream().map(BookJson::order).toList()));
    keys.put("costOfOrders", orders.map(Orders::cost));
    keys.put("cashAfter", orders.map(all -> all.after().cash()));
    return keys;
  }

  private static Json sector(Appraisal.Sector sector) {
    return new Json()
        .put("weight", sector.weight())
        .put("contributions", sector.contributions())
        .put("money", boxed(sector.money()));
  }

  private static Json active(Appraisal.Active active) {
    return new Json()
        .put("weights", active.weights())
        .put("var", active.var())
        .put("avar", active.avar());
  }

  private static Json replay(Appraisal.Replay replay, Optional<Appraisal.Money> money) {
    return new Json()
        .put("from", replay.from())
        .put("to", replay.to())
        .put("return", replay.simpleReturn())
        .put("logReturn", replay.logReturn())
        .put("lowest", replay.lowest())
        .put("money", money.map(known -> known.value() * replay.simpleReturn()));
  }

  private static Json bound(Selection.Bound bound) {
    return new Json()
        .put("risk", bound.risk())
        .put("reached", bound.reached())
        .put("proven", bound.proven());
  }

  private static Json order(Orders.Order order) {
    return new Json()
        .put("asset", order.asset())
        .put("quantity", order.quantity())
        .put("price", order.price());
  }

  private static Json money(Appraisal.Money money) {
    Map<String, Double> parts = money.contributions();
    return new Json()
        .put("value", money.value())
        .put("var", money.var())
        .put("avar", money.avar())
        .put("standardError", boxed(money.avarError()))
        .put("varStandardError", boxed(money.varError()))
        .put("contributions", parts.isEmpty() ? Optional.empty() : parts);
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
