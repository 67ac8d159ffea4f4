package org.esscher.io.market;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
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
      Pattern.compile("(?i)((grand|portfolio) )?(totals?|sum|summe|gesamt):?");

  static NamedValues of(Table table, Role role, Reading reading) {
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
            && !Numbers.isNumber(top.get(first).text(value.get()))
            && top.get(first).text(asset.orElse(0)).isEmpty()) {
          first++;
        }
        return read(
            new Body(table, first, Optional.of(header), List.of(), List.of(value.get())),
            asset.orElse(0),
            value.get());
      }
    }
    for (int k = 0; k < top.size(); k++) {
      Row row = top.get(k);
      int[] numbers = row.filled().filter(column -> Numbers.isNumber(row.text(column))).toArray();
      int[] filled = row.filled().toArray();
      if (filled.length == 2 && numbers.length == 1 && numbers[0] == filled[1]) {
        return read(
            new Body(
                table,
                k,
                k > 0
                    ? Optional.of(top.get(k - 1)).filter(above -> above.size() >= row.size())
                    : Optional.empty(),
                List.of(),
                List.of(filled[1])),
            filled[0],
            filled[1]);
      }
      if (k > 0
          && k == top.size() - 1
          && numbers.length >= Math.max(2, filled.length - 1)
          && top.get(k - 1).texts().stream().noneMatch(Numbers::isNumber)
          && row.size() <= top.get(k - 1).size()) {
        return of(table.turned(k - 1), role, reading);
      }
      if (numbers.length > 0 && filled.length > 2) {
        break;
      }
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

  private static NamedValues read(Body body, int asset, int value) {
    Map<String, Double> byName = new LinkedHashMap<>();
    Set<Boolean> signs = new HashSet<>();
    List<Row> nameless = new ArrayList<>();
    body.forEach(
        row -> {
          if (!nameless.isEmpty()) {
            body.name(nameless.get(0), asset);
          }
          double number = body.number(row, value);
          if (row.text(asset).isEmpty()
              || TOTAL.matcher(row.text(asset)).matches()
              || TOTAL.matcher(row.text(0)).matches()) {
            // A last row without a name is a total only if it is the sum.
            double sum = byName.values().stream().mapToDouble(each -> each).sum();
            if (Math.abs(number - sum) <= 0.01 * Math.abs(sum)) {
              nameless.add(row);
              return;
            }
          }
          signs.add(row.text(value).endsWith("%"));
          if (byName.put(body.name(row, asset), number) != null) {
            throw body.refuse(row, asset, row.text(asset) + " appears twice. Keep one row");
          }
        });
    if (byName.isEmpty()) {
      throw body.refuse(1, value, "there is no number in this column. Add some");
    }
    return new NamedValues(byName, body.heading(value), signs.contains(true));
  }
}
