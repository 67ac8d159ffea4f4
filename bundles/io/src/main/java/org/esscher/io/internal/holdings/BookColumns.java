package org.esscher.io.internal.holdings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.esscher.api.EsscherException;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;

/** Where a table of positions has its columns, and what a row gives in each. */
record BookColumns(Body body, Map<Role, Integer> columns) {
  private static final List<Role> ROLES =
      List.of(Role.ASSET, Role.QUANTITY, Role.AMOUNT, Role.PRICE, Role.LOT, Role.CURRENCY);

  /** Finds the header among the rows at the top. */
  static BookColumns of(Table table, ReadContext context) {
    for (int k = 0; k < table.top().size(); k++) {
      Row header = table.top().get(k);
      Map<Role, Integer> columns = new EnumMap<>(Role.class);
      for (Role role : ROLES) {
        context.claim(role, header, columns, column -> true);
      }
      if (columns.containsKey(Role.ASSET)
          && (columns.containsKey(Role.QUANTITY) || columns.containsKey(Role.AMOUNT))) {
        Body body = new Body(table, k + 1, Optional.of(header), List.of(), numbers(columns));
        StringJoiner found = new StringJoiner(", ", "the positions are read with ", "");
        columns.forEach((role, at) -> found.add(role.label() + " in '" + header.text(at) + "'"));
        context.understood(table, found.toString());
        return new BookColumns(body, columns);
      }
    }
    throw table.refuse(
        "No columns are known to hold the asset and its quantity or value. Give a table"
            + " asset,quantity,price or asset,value, or name those columns",
        Hints.column(Role.ASSET),
        Hints.column(Role.QUANTITY, Role.AMOUNT));
  }

  int asset() {
    return Objects.requireNonNull(columns.get(Role.ASSET));
  }

  List<Integer> numbers() {
    return numbers(columns);
  }

  private static List<Integer> numbers(Map<Role, Integer> columns) {
    return ReadContext.columnsOf(columns, Role.QUANTITY, Role.AMOUNT, Role.PRICE);
  }

  String heading(Role role) {
    return Optional.ofNullable(columns.get(role)).map(body::heading).orElse("");
  }

  String text(Row row, Role role) {
    return Optional.ofNullable(columns.get(role)).map(row::text).orElse("");
  }

  double number(Row row, Role role) {
    return columns.containsKey(role) ? body.number(row, columns.get(role)) : Double.NaN;
  }

  EsscherException refuse(Row row, String causeAndRemedy) {
    int column = columns.getOrDefault(Role.QUANTITY, columns.getOrDefault(Role.AMOUNT, 0));
    return body.refuse(row, column, causeAndRemedy);
  }
}
