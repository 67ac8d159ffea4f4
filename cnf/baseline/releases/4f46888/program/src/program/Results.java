package program;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.esscher.Appraisal;
import org.esscher.Orders;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.Trades;
import org.esscher.Valuation;
import org.esscher.api.Warning;
import org.esscher.io.Json;
import org.esscher.report.Documents;

/** Reads each result through its accessors, and sets its JSON document beside that. */
final class Results {
  private Results() {}

  static Json of(Selection it) {
    Json volatilities = new Json();
    it.volatilities().forEach((asset, each) -> volatilities.put(asset, of(each)));
    return new Json()
        .put("portfolio", of(it.portfolio()))
        .put("frontier", it.frontier().stream().map(Results::of).toList())
        .put("rule", it.mandate().ruleId())
        .put("riskFree", number(it.mandate().riskFree()))
        .put("options", it.options())
        .put("volatilities", volatilities)
        .put("appraisal", of(it.appraisal()))
        .put("before", it.before().map(Results::of))
        .put("orders", it.orders().map(Results::of))
        .put("bound", it.bound().map(each -> List.of(each.risk(), each.reached(), each.proven())))
        .put("warned", codes(it.warnings()))
        .put("document", Documents.portfolio(it));
  }

  static Json of(Appraisal it) {
    return new Json()
        .put("portfolio", of(it.portfolio()))
        .put("historical", it.historical().map(Results::of))
        .put("means", it.means())
        .put("unmeasured", it.unmeasured())
        .put("unmeasuredShare", it.unmeasuredShare())
        .put("money", it.money().map(Results::of))
        .put("ifSold", it.ifSold())
        .put("sectors", it.sectors().stream().map(Results::of).toList())
        .put("active", it.active().map(Results::of))
        .put("shock", it.shock().map(Results::of))
        .put("replay", it.replay().map(Results::of))
        .put("warned", codes(it.warnings()))
        .put("document", Documents.risk(it));
  }

  static Json of(Valuation it) {
    return new Json()
        .put("lines", it.lines().stream().map(Results::of).toList())
        .put("warned", codes(it.warnings()));
  }

  /** The codes are keys, since a later release may warn of more, but not of less. */
  static Json codes(List<Warning> warnings) {
    Json codes = new Json();
    warnings.forEach(warning -> codes.put(warning.code(), true));
    return codes;
  }

  static Optional<Double> number(OptionalDouble it) {
    return it.stream().boxed().findFirst();
  }

  private static Json of(Portfolio it) {
    return new Json()
        .put("weights", it.weightsByAsset())
        .put("risks", it.risks())
        .put("yearlyReturn", it.yearlyReturn())
        .put("cost", it.trades().map(Trades::cost));
  }

  private static Json of(Selection.Volatility it) {
    return new Json()
        .put("window", number(it.window()))
        .put("forecast", it.forecast())
        .put("implied", number(it.implied()));
  }

  private static Json of(Selection.Standing it) {
    return new Json()
        .put("weights", it.weights())
        .put("cash", it.cash())
        .put("var", it.var())
        .put("avar", it.avar())
        .put("money", of(it.money()))
        .put("trackingError", number(it.trackingError()));
  }

  private static Json of(Orders it) {
    return new Json()
        .put(
            "lines",
            it.lines().stream()
                .map(each -> List.of(each.asset(), each.quantity(), each.price()))
                .toList())
        .put("cost", it.cost())
        .put("after", of(it.after()));
  }

  private static Json of(Appraisal.Money it) {
    return new Json()
        .put("value", it.value())
        .put("var", it.var())
        .put("avar", it.avar())
        .put("varError", number(it.varError()))
        .put("avarError", number(it.avarError()));
  }

  private static Json of(Appraisal.Sector it) {
    return new Json()
        .put("name", it.name())
        .put("weight", it.weight())
        .put("contributions", it.contributions());
  }

  private static Json of(Appraisal.Active it) {
    return new Json()
        .put("weights", it.weights())
        .put("trackingError", it.trackingError())
        .put("var", it.var())
        .put("avar", it.avar());
  }

  private static Json of(Appraisal.Shock it) {
    return new Json()
        .put("returns", it.returns())
        .put("mean", it.law().mean())
        .put("var", it.var())
        .put("avar", it.avar())
        .put("clockSpeed", it.clockSpeed())
        .put("money", it.money().map(Results::of));
  }

  private static Json of(Appraisal.Replay it) {
    return new Json()
        .put("dates", List.of(it.from().toString(), it.to().toString()))
        .put("simpleReturn", it.simpleReturn())
        .put("logReturn", it.logReturn())
        .put("lowest", it.lowest());
  }

  private static Json of(Valuation.Line it) {
    return new Json()
        .put("call", it.price().call())
        .put("put", it.price().put())
        .put("greeks", List.of(it.callDelta(), it.putDelta(), it.gamma(), it.vega()))
        .put("standardError", number(it.standardError()));
  }
}
