package org.esscher.io.market;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.esscher.api.Require;
import org.esscher.api.Warning;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/** Reads weights from a table of shares of wealth, or of market values. */
final class WeightReader {
  private static final Pattern PERCENT_WORD = Pattern.compile("(?i).*(percent|pct|prozent).*");

  /** No portfolio is levered more. */
  private static final double LARGEST_GROSS = 10;

  private final Table table;
  private final List<String> assets;
  private final Reading reading;
  private final NamedValues values;
  private final Tickers tickers;

  WeightReader(Table table, List<String> assets, Reading reading) {
    this.table = table;
    this.assets = assets;
    this.reading = reading;
    tickers = new Tickers(assets);
    Optional<NamedValues> shares = NamedValues.headed(table, Role.WEIGHT, assets, reading);
    Optional<NamedValues> amounts = NamedValues.headed(table, Role.AMOUNT, assets, reading);
    // Each account's shares are of that account alone, and the unit may say which column is meant.
    boolean byAmount =
        shares
            .filter(
                found ->
                    reading.isNamed(Role.WEIGHT, found.heading())
                        || !(found.hasAccounts()
                            || reading.unit(Role.WEIGHT).equals(Optional.of("amount"))))
            .isEmpty();
    values =
        amounts
            .filter(any -> byAmount)
            .or(() -> shares)
            .orElseGet(() -> NamedValues.byShape(table, Role.WEIGHT, assets, reading));
  }

  Map<String, Double> read() {
    values.body().noteUnread(List.of(values.asset(), values.value()));
    List<Totals.Entry> rows = rows();
    double sum = rows.stream().mapToDouble(Totals.Entry::value).sum();
    double gross = rows.stream().mapToDouble(each -> Math.abs(each.value())).sum();
    String unit = reading.unit(Role.WEIGHT).orElseGet(() -> unit(sum, gross));
    boolean amounts = unit.equals("amount");
    boolean percent = unit.equals("percent") && !values.signed();
    reading.say(
        percent || amounts,
        table.name()
            + ": the weights are the column '"
            + values.heading()
            + "', read "
            + (percent || values.signed() ? "in percent" : "as " + unit + "s")
            + ".");
    Map<String, Double> weights = byAsset(rows, amounts || values.hasAccounts());
    weights.replaceAll(
        (asset, weight) ->
            amounts
                ? weight / Require.positive(table.name() + ": the total amount", sum)
                : percent ? Numbers.fromPercent(weight) : weight);
    if (amounts && gross > sum) {
      reading
          .listener()
          .warn(
              new Warning(
                  "net-as-wealth",
                  table.name()
                      + ": the net amount, "
                      + brief(sum)
                      + ", is taken as wealth, although the positions' sizes add up to "
                      + brief(gross)
                      + ". So every risk is "
                      + brief(gross / sum)
                      + " times what it is as a share of that. If you hold more capital, add it as a row CASH."));
    }
    List<String> currencies =
        values.column(Role.CURRENCY).stream()
            .flatMap(column -> rows.stream().map(each -> each.row().text(column)))
            .filter(text -> !Numbers.isMissing(text))
            .distinct()
            .toList();
    if (amounts && currencies.size() > 1) {
      reading
          .listener()
          .warn(
              new Warning(
                  "mixed-currencies",
                  table.name()
                      + ": its rows are in "
                      + some(currencies)
                      + ", and their values are added up as they are. Check that the column '"
                      + values.heading()
                      + "' is in one currency."));
    }
    double total = weights.values().stream().mapToDouble(each -> each).sum();
    if (Math.abs(total - 1) > 0.02) {
      table.notice(
          "Its weights add up to "
              + percent(total)
              + ". Check it for totals, cash and short positions.");
    }
    if (weights.keySet().removeIf(this::isCash)) {
      table.notice("Cash is taken as what the other weights leave.");
    }
    tickers.report(table::notice);
    return weights;
  }

  private boolean isCash(String name) {
    return BookReader.isCash(name) && !assets.contains(name);
  }

  /** Returns the rows that are no totals. */
  private List<Totals.Entry> rows() {
    Sides sides = new Sides(values.body(), values.asset());
    sides.report(table);
    Optional<Integer> quantity = values.column(Role.QUANTITY);
    List<Totals.Entry> rows = new ArrayList<>();
    values
        .body()
        .forEach(
            row -> {
              String name =
                  Numbers.isMissing(row.text(values.asset())) && isCash(row.texts().get(0))
                      ? row.texts().get(0)
                      : tickers.match(row.text(values.asset()));
              double number = values.body().number(row, values.value());
              if (!Double.isNaN(number)) {
                rows.add(
                    new Totals.Entry(
                        row,
                        name,
                        sides.isShort(row)
                                || quantity
                                    .filter(column -> values.body().number(row.text(column)) < 0)
                                    .isPresent()
                            ? -Math.abs(number)
                            : number));
              } else if (assets.contains(name)
                  || !(isCash(name)
                      || Totals.isLabel(name)
                      || Totals.isLabel(row.texts().get(0)))) {
                throw values
                    .body()
                    .refuse(row, values.value(), "the weight is missing. Give one, or 0");
              }
            });
    if (rows.isEmpty()) {
      throw values.body().refuse(1, values.value(), "there is no number in this column. Add some");
    }
    return Totals.without(
        rows,
        assets,
        values.signed() ? List.of(1.0) : isMoney() ? List.of() : List.of(1.0, 100.0),
        table);
  }

  private boolean isMoney() {
    return reading
        .unit(Role.WEIGHT)
        .map("amount"::equals)
        .orElse(
            Role.AMOUNT.rank(values.heading()) >= 0
                && !Vocabulary.has("vague-amount", values.heading())
                && !values.heading().contains("%"));
  }

  private Map<String, Double> byAsset(List<Totals.Entry> rows, boolean adds) {
    Map<String, Double> weights = new LinkedHashMap<>();
    for (Totals.Entry row : rows) {
      String name =
          row.name().isEmpty() ? values.body().name(row.row(), values.asset()) : row.name();
      if (weights.containsKey(name) && !adds && !isCash(name)) {
        throw values
            .body()
            .refuse(row.row(), values.asset(), name + " appears twice. Keep one row");
      }
      weights.merge(name, row.value(), Double::sum);
    }
    if (weights.size() < rows.size()) {
      table.notice("Rows of the same asset are added up.");
    }
    return weights;
  }

  private String unit(double sum, double gross) {
    String heading = values.heading();
    if (Role.QUANTITY.rank(heading) >= 0 && !Vocabulary.key(heading).startsWith("pos")) {
      throw table.refuse(
          "It holds numbers of shares. Give weights, or market values with --unit weight=amount; risk and portfolio take it as --positions");
    }
    if (values.signed()) {
      return "decimal";
    }
    if (isMoney()) {
      return "amount";
    }
    boolean worded = PERCENT_WORD.matcher(heading).matches();
    if (heading.contains("%") || Math.abs(sum - 100) <= 20 || (worded && Math.abs(sum) > 3)) {
      return "percent";
    }
    if (gross > LARGEST_GROSS && Role.AMOUNT.rank(heading) >= 0) {
      return "amount";
    }
    if (gross > LARGEST_GROSS || (worded && Math.abs(sum - 1) > 1e-3)) {
      throw table.refuse(
          "The weights under '"
              + heading
              + "' add up to "
              + brief(sum)
              + ", which leaves their unit open. Settle it with --unit weight=amount, percent or decimal");
    }
    return "decimal";
  }
}
