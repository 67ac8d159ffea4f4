package org.esscher.io.market;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.esscher.io.table.Body;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;

/**
 * A table with one number for each asset: a row for each, or one row under their names.
 *
 * @param byName the numbers
 * @param heading the heading of their column
 * @param signed whether they had percent signs, which are applied
 */
record NamedValues(Map<String, Double> byName, String heading, boolean signed) {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)|(.*\\b)?(totals?|sum|gesamt|gesamtsumme|summe)\\b.*");

  /**
   * Finds the columns of the names and of a role's numbers. A known asset is never taken for a
   * total.
   */
  static NamedValues of(Table table, Role role, List<String> assets, Reading reading) {
    List<Row> top = table.top();
    for (int k = 0; k < top.size(); k++) {
      Row header = top.get(k);
      Optional<Integer> value = reading.find(role, header, column -> true);
      Optional<Integer> asset =
          reading.find(Role.ASSET, header, column -> !value.equals(Optional.of(column)));
      if (value.isPresent()
          && (asset.isPresent() || (value.get() == 1 && header.text(0).isEmpty()))
          && header.texts().stream().noneMatch(Numbers::isNumber)) {
        int first = k + 1;
        while (first < top.size() - 1
            && top.get(first).text(asset.orElse(0)).isEmpty()
            && !Numbers.isNumber(top.get(first).text(value.get()))) {
          first++;
        }
        return read(
            new Body(table, first, Optional.of(header), List.of(), List.of(value.get())),
            asset.orElse(0),
            value.get(),
            role,
            assets);
      }
    }
    return byShape(table, role, assets, reading);
  }

  /** Without known headings, only two columns or one row of numbers leave no doubt. */
  private static NamedValues byShape(Table table, Role role, List<String> assets, Reading reading) {
    List<Row> top = table.top();
    int first =
        IntStream.range(0, top.size())
            .filter(k -> top.get(k).texts().stream().anyMatch(Numbers::isNumber))
            .findFirst()
            .orElse(0);
    Row row = top.get(first);
    Optional<Row> header =
        Optional.of(first - 1)
            .filter(k -> k >= 0)
            .map(top::get)
            .filter(above -> above.size() >= row.size());
    int[] filled = row.filled().toArray();
    long numbers = row.texts().stream().filter(Numbers::isNumber).count();
    if (header.isPresent()
        && first == top.size() - 1
        && numbers >= Math.max(2, filled.length - 1)) {
      return of(table.turned(first - 1), role, assets, reading);
    }
    if (filled.length == 2
        && Numbers.isNumber(row.text(filled[1]))
        && (numbers == 1 || row.text(filled[0]).matches("\\d{3,}"))) {
      return read(
          new Body(table, first, header, List.of(), List.of(filled[1])),
          filled[0],
          filled[1],
          role,
          assets);
    }
    throw table.refuse(
        "No columns are known to hold the asset and its "
            + role.label()
            + ". Give a table asset,"
            + role.label()
            + ", or name them with --column asset=NAME and --column "
            + role.label()
            + "=NAME");
  }

  private static NamedValues read(Body body, int asset, int value, Role role, List<String> assets) {
    Map<String, Double> byName = new LinkedHashMap<>();
    Set<Boolean> signs = new HashSet<>();
    double[] sum = {0};
    body.forEach(
        row -> {
          double number = body.number(row, value);
          if (Double.isNaN(number) && role == Role.WEIGHT) {
            throw body.refuse(row, value, "the weight is missing. Give one, or 0");
          }
          boolean mayBeTotal =
              !assets.contains(row.text(asset))
                  && (TOTAL.matcher(row.text(asset)).matches()
                      || TOTAL.matcher(row.texts().get(0)).matches());
          if (Double.isNaN(number)
              || (mayBeTotal && Math.abs(number - sum[0]) <= 0.01 * Math.abs(sum[0]))) {
            return;
          }
          boolean sold = role == Role.WEIGHT && BookReader.isShort(row, asset);
          double signed = sold ? -Math.abs(number) : number;
          if (byName.put(body.name(row, asset), signed) != null) {
            throw body.refuse(row, asset, row.text(asset) + " appears twice. Keep one row");
          }
          signs.add(row.text(value).endsWith("%"));
          sum[0] += signed;
        });
    if (byName.isEmpty()) {
      throw body.refuse(1, value, "there is no number in this column. Add some");
    }
    return new NamedValues(byName, body.heading(value), signs.contains(true));
  }
}
