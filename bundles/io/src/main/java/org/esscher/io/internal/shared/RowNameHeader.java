package org.esscher.io.internal.shared;

import java.util.List;
import java.util.Optional;
import org.esscher.io.market.Role;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;

/** R writes no heading over the names of its rows, so its header is a cell short. */
final class RowNameHeader {
  /** A number with fewer digits is a row's number, and no spreadsheet's date. */
  private static final int SERIAL_DIGITS = 5;

  private RowNameHeader() {}

  /**
   * Returns a table in which each heading stands over its column. If the extra cell may as well be
   * the last, it is left to be refused.
   */
  static Table mended(Table table, ReadContext context) {
    List<Row> rows = table.top().stream().filter(row -> row.texts().size() > 1).toList();
    int width = rows.stream().skip(1).mapToInt(Row::size).findFirst().orElse(0);
    // A table of one column has a header of one cell, as a title has.
    boolean single =
        table.top().size() > 2
            && table.top().get(0).size() == 1
            && rows.size() == table.top().size() - 1
            && width == 2
            && Dates.isSpelled(rows.get(0).text(0));
    if (table.separator().isEmpty() || rows.size() < 2) {
      return table;
    }
    Row header = single ? table.top().get(0) : rows.get(0);
    List<Row> data = rows.subList(single ? 0 : 1, rows.size());
    boolean isShort =
        data.stream().allMatch(row -> row.size() == header.size() + 1)
            && data.stream().anyMatch(row -> !row.text(header.size()).isEmpty())
            && data.stream().limit(2).anyMatch(Row::hasNumber);
    return isShort && lacksFirst(header, data, context) && !maySplitDecimals(table, header, data)
        ? table.shifted(header)
        : table;
  }

  private static boolean lacksFirst(Row header, List<Row> data, ReadContext context) {
    String heading = header.text(0);
    Row first = data.get(0);
    if (heading.isEmpty()) {
      return false;
    }
    if (context.rank(Role.DATE, heading) >= 0 || heading.matches("(?i).*(dat|time|day|tag).*")) {
      return Dates.isDate(first.text(1))
          && !Dates.isSpelled(first.text(0))
          && (first.text(0).length() < SERIAL_DIGITS || Dates.isSpelled(first.text(1)));
    }
    return context.rank(Role.ASSET, heading) < 0 || !Numbers.isNumber(first.text(1));
  }

  /** A decimal comma in a file that commas separate also makes one cell more. */
  private static boolean maySplitDecimals(Table table, Row header, List<Row> data) {
    int last = header.size();
    return table.separator().equals(Optional.of(','))
        && !Tickers.looksLikeOne(header.text(0))
        && !Dates.isDate(header.text(0))
        && !Numbers.isNumber(data.get(0).text(0))
        && data.stream().allMatch(row -> (row.text(last - 1) + row.text(last)).matches("-?\\d+"));
  }
}
