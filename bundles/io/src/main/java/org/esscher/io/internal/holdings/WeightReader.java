package org.esscher.io.internal.holdings;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.esscher.api.Hint;
import org.esscher.api.Remark;
import org.esscher.api.Require;
import org.esscher.io.internal.shared.AssetValues;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;
import org.esscher.numerics.internal.Names;

/** Reads weights from a table of shares of wealth, or of market values. */
public final class WeightReader {
  private static final Pattern PERCENT_WORD = Pattern.compile("(?i).*(percent|pct|prozent).*");

  /** No portfolio is levered more. */
  private static final double LARGEST_GROSS = 10;

  /** Rounding leaves weights within this of the whole. A wider gap is worth a note. */
  private static final double ROUNDED = 0.02;

  /** Weights that add up to 100 but for some cash or borrowing are in percent. */
  private static final double MOST_PERCENT_GAP = 20;

  /** Under a heading such as pct, a larger sum is in percent and no leverage. */
  private static final double LARGEST_DECIMAL_SUM = 3;

  /** Under such a heading, only a sum this near to 1 is in decimals. */
  private static final double EXACT = 1e-3;

  private final Table table;
  private final List<String> assets;
  private final Optional<LocalDate> date;
  private final ReadContext context;
  private final AssetValues values;
  private final Names names;

  /** Takes the known assets, and the date that chooses among several days. */
  public WeightReader(
      Table table, List<String> assets, Optional<LocalDate> date, ReadContext context) {
    this.date = date;
    this.table = table;
    this.assets = assets;
    this.context = context;
    names = new Names(assets);
    Optional<AssetValues> shares = AssetValues.headed(table, Role.WEIGHT, assets, context);
    Optional<AssetValues> amounts = AssetValues.headed(table, Role.AMOUNT, assets, context);
    // Each account's shares are of that account alone, and the unit may say which column is meant.
    boolean byShare =
        shares.isPresent()
            && (context.isNamed(Role.WEIGHT, shares.get().heading())
                || !(shares.get().hasAccounts()
                    || isCapitalisation(shares.get().heading())
                    || context.unit(Role.WEIGHT).equals(Optional.of("amount"))));
    Optional<AssetValues> headed = byShare || amounts.isEmpty() ? shares : amounts;
    values = headed.orElseGet(() -> AssetValues.byShape(table, Role.WEIGHT, assets, context));
  }

  public Map<String, Double> read() {
    values.noteUnread();
    List<Totals.Entry> rows = rows();
    double sum = rows.stream().mapToDouble(Totals.Entry::value).sum();
    double gross = rows.stream().mapToDouble(each -> Math.abs(each.value())).sum();
    String unit = context.unit(Role.WEIGHT).orElseGet(() -> unit(sum, gross));
    boolean amounts = unit.equals("amount");
    boolean percent = unit.equals("percent") && !values.signed();
    String read = percent || values.signed() ? "in percent" : "as " + unit + "s";
    String text = "the weights are the column '" + values.heading() + "', read " + read + ".";
    context.say(percent || amounts, Remark.note("weight-unit", text).about(table.name()));
    Map<String, Double> weights = byAsset(rows, amounts || values.hasAccounts());
    if (amounts) {
      weights.replaceAll(
          (asset, value) -> value / Require.positive(table.name() + ": the total amount", sum));
      warnOfAmounts(rows, sum, gross);
    } else if (percent) {
      weights.replaceAll((asset, value) -> Numbers.fromPercent(value));
    }
    double total = weights.values().stream().mapToDouble(each -> each).sum();
    if (Math.abs(total - 1) > ROUNDED) {
      table.note(
          "weights-sum",
          "Its weights add up to %s. Check it for totals, cash and short positions."
              .formatted(percent(total)));
    }
    if (weights.keySet().removeIf(this::isCash)) {
      table.note("cash-as-rest", "Cash is taken as what the other weights leave.");
    }
    names.report(table::remark);
    return weights;
  }

  private void warnOfAmounts(List<Totals.Entry> rows, double net, double gross) {
    if (gross > net) {
      String text =
          "the net amount, %s, is taken as wealth, although the positions' sizes add up to %s. So every risk is %s times what it is as a share of that. If you hold more capital, add it as a row CASH."
              .formatted(brief(net), brief(gross), brief(gross / net));
      table.remark(Remark.warning("net-as-wealth", text));
    }
    Currencies.requireOne(
        table, rows.stream().map(each -> Currencies.within(each.row().text(values.value()))));
    // The column may name the currency in which an asset trades, and not that of its value.
    Optional<Integer> column = values.column(Role.CURRENCY);
    List<String> currencies =
        rows.stream()
            .map(each -> column.map(each.row()::text).orElse(""))
            .filter(code -> !Numbers.isMissing(code))
            .distinct()
            .toList();
    if (currencies.size() > 1) {
      String text =
          "its rows are in %s, and their values are added up as they are. Check that the column '%s' is in one currency."
              .formatted(some(currencies), values.heading());
      table.remark(Remark.warning("mixed-currencies", text));
    }
  }

  private boolean isCash(String name) {
    // A stock may be called LOAN.
    return Labels.isCash(name)
        && !assets.contains(name)
        && !(Labels.isDebt(name) && Labels.isTicker(name));
  }

  /** Returns the rows of one day that are no totals. */
  private List<Totals.Entry> rows() {
    Body body = values.body();
    List<Lines.Line> all =
        new Lines(body, values.asset(), List.of(values.value()), assets, names).read();
    List<Lines.Line> lines = new BookDates(body, all, context).upTo(date).lines();
    Sides sides = new Sides(body, values.asset(), lines);
    sides.report(table);
    Optional<Integer> quantity = values.column(Role.QUANTITY);
    List<Totals.Entry> rows = new ArrayList<>();
    for (Lines.Line line : lines) {
      Row row = line.row();
      double number = body.number(row, values.value());
      boolean cash = isCash(line.name());
      if (!Double.isNaN(number)) {
        boolean owed =
            sides.isShort(row)
                || body.number(quantity.map(row::text).orElse("")) < 0
                || (cash && Labels.isDebt(line.name()));
        rows.add(new Totals.Entry(row, line.name(), owed ? -Math.abs(number) : number, false));
      } else if (cash && !isMoney()) {
        table.note("cash-as-rest", "Cash is taken as what the other weights leave.");
      } else {
        throw body.refuse(row, values.value(), "the weight is missing. Give one, or 0");
      }
    }
    if (rows.isEmpty()) {
      throw values.noNumbers();
    }
    List<Double> wholes = isMoney() ? List.of() : List.of(1.0, 100.0);
    return Totals.without(rows, assets, values.signed() ? List.of(1.0) : wholes, table);
  }

  private boolean isMoney() {
    String heading = values.heading();
    boolean headed =
        ReadContext.isUsual(Role.AMOUNT, heading) && !Vocabulary.has("vague-amount", heading);
    // Beside the quantities of a book, the size of a company is no weight.
    boolean sizes = isCapitalisation(heading) && values.column(Role.QUANTITY).isEmpty();
    return context
        .unit(Role.WEIGHT)
        .map("amount"::equals)
        .orElse((headed || sizes) && !heading.contains("%"));
  }

  private static boolean isCapitalisation(String heading) {
    return Vocabulary.rankBesideUnit("capitalisation", heading) >= 0;
  }

  private Map<String, Double> byAsset(List<Totals.Entry> rows, boolean adds) {
    Map<String, Double> weights = new LinkedHashMap<>();
    for (Totals.Entry row : rows) {
      String name =
          row.name().isEmpty() ? values.body().name(row.row(), values.asset()) : row.name();
      if (weights.containsKey(name) && !adds && !isCash(name)) {
        throw values.repeated(row.row(), name);
      }
      weights.merge(name, row.value(), Double::sum);
    }
    if (weights.size() < rows.size()) {
      table.note("rows-added", "Rows of the same asset are added up.");
    }
    return weights;
  }

  private String unit(double sum, double gross) {
    String heading = values.heading();
    if (ReadContext.isUsual(Role.QUANTITY, heading) && !Vocabulary.key(heading).startsWith("pos")) {
      throw table.refuse(
          "It holds numbers of shares. Give weights, or market values with their unit set to"
              + " amount; for its risk or a portfolio, read it as positions",
          Hint.of("unit", "weight=amount").or("positions", "FILE"));
    }
    if (values.signed()) {
      return "decimal";
    }
    if (isMoney()) {
      return "amount";
    }
    boolean worded = PERCENT_WORD.matcher(heading).matches();
    if (heading.contains("%")
        || Math.abs(sum - 100) <= MOST_PERCENT_GAP
        || (worded && Math.abs(sum) > LARGEST_DECIMAL_SUM)) {
      return "percent";
    }
    if (gross > LARGEST_GROSS && ReadContext.isUsual(Role.AMOUNT, heading)) {
      return "amount";
    }
    if (gross > LARGEST_GROSS || (worded && Math.abs(sum - 1) > EXACT)) {
      throw table.refuse(
          "The weights under '%s' add up to %s, which leaves their unit open. Set the unit of the weights"
              .formatted(heading, brief(sum)),
          Hints.unit(Role.WEIGHT, "amount", "percent", "decimal"));
    }
    return "decimal";
  }
}
