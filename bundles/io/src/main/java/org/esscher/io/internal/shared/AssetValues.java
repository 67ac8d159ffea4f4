package org.esscher.io.internal.shared;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.EsscherException;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/**
 * Where a table has one number for each asset: in a row for each, or in one row under their names.
 *
 * @param asset the column of the names
 * @param value the column of the numbers
 * @param account the column that names each row's account, if there is one
 */
public record AssetValues(Body body, int asset, int value, Optional<Integer> account) {

  /** Finds a role's numbers by their heading, or else by the table's shape. */
  public static AssetValues of(Table table, Role role, List<String> assets, ReadContext context) {
    return headed(table, role, assets, context)
        .orElseGet(() -> byShape(table, role, assets, context));
  }

  /** Finds the columns of the names and of a role's numbers by their headings. */
  public static Optional<AssetValues> headed(
      Table table, Role role, List<String> assets, ReadContext context) {
    List<Row> top = table.top();
    for (int k = 0; k < top.size(); k++) {
      Row header = top.get(k);
      Optional<Integer> value = context.find(role, header);
      Optional<Integer> asset =
          context.find(Role.ASSET, header, column -> !value.equals(Optional.of(column)));
      // There are stocks called W and ROOT.
      boolean tickers = header.texts().stream().filter(assets::contains).count() > 1;
      if (value.isPresent()
          && (asset.isPresent() || (value.get() == 1 && header.text(0).isEmpty()))
          && !header.hasNumber()
          && !tickers) {
        int first = k + 1;
        while (first < top.size() - 1
            && top.get(first).text(asset.orElse(0)).isEmpty()
            && !Numbers.isNumber(top.get(first).text(value.get()))) {
          first++;
        }
        Body body = new Body(table, first, Optional.of(header), List.of(), List.of(value.get()));
        return Optional.of(
            new AssetValues(body, asset.orElse(0), value.get(), header.column("account")));
      }
    }
    return Optional.empty();
  }

  /** Without known headings, only two columns or one row of numbers leave no doubt. */
  public static AssetValues byShape(
      Table table, Role role, List<String> assets, ReadContext context) {
    List<Row> top = table.top();
    int first =
        IntStream.range(0, top.size()).filter(k -> top.get(k).hasNumber()).findFirst().orElse(0);
    Row row = top.get(first);
    boolean headed = first > 0 && top.get(first - 1).size() >= row.size();
    Optional<Row> header = headed ? Optional.of(top.get(first - 1)) : Optional.empty();
    int[] filled = row.filled().toArray();
    long numbers = row.texts().stream().filter(Numbers::isNumber).count();
    if (headed && first == top.size() - 1 && numbers >= Math.max(2, filled.length - 1)) {
      return of(table.turned(first - 1), role, assets, context);
    }
    if (filled.length == 2
        && Numbers.isNumber(row.text(filled[1]))
        && (numbers == 1 || row.text(filled[0]).matches("\\d{3,}"))) {
      Body body = new Body(table, first, header, List.of(), List.of(filled[1]));
      return new AssetValues(body, filled[0], filled[1], Optional.empty());
    }
    throw table.refuse(
        "No columns are known to hold the asset and its %s. Give a table asset,%<s, or name those columns"
            .formatted(role.label()),
        Hints.column(Role.ASSET),
        Hints.column(role));
  }

  /** Returns another column, by its role. */
  public Optional<Integer> column(Role role) {
    IntPredicate usual = column -> ReadContext.isUsual(role, body.heading(column));
    return body.columns(usual.and(column -> column != asset && column != value)).stream()
        .findFirst();
  }

  public String heading() {
    return body.heading(value);
  }

  /** Tells whether the numbers have percent signs, which are applied as they are read. */
  public boolean signed() {
    return body.hasPercentSigns(value);
  }

  public void noteUnread() {
    body.noteUnread(List.of(asset, value));
  }

  public EsscherException noNumbers() {
    return body.refuse(1, value, "there is no number in this column. Add some");
  }

  public EsscherException repeated(Row row, String name) {
    return body.refuse(row, asset, name + " appears twice. Keep one row");
  }

  public boolean hasAccounts() {
    List<Row> rows = body.sample();
    Stream<String> names =
        account.stream()
            .flatMap(column -> rows.stream().map(row -> row.text(column)))
            .filter(text -> !text.isEmpty() && !Vocabulary.matches("total", text));
    return names.distinct().count() > 1
        || rows.stream().filter(row -> row.texts().get(0).matches("(?i)account total.*")).count()
            > 1;
  }
}
