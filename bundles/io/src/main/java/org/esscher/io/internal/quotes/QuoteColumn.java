package org.esscher.io.internal.quotes;

import java.util.Map;
import java.util.Objects;
import org.esscher.io.market.Role;
import org.esscher.io.table.Row;

/**
 * One quote of each row. Most files have one; a chain with calls beside puts has two, and a surface
 * that is spread over columns has many.
 *
 * @param columns where the roles are
 * @param side 1 or -1 if the heading says call or put, and otherwise 0
 * @param heading what a surface's heading says in place of a long file's cells
 * @param asset the name over that heading, or nothing
 */
record QuoteColumn(Map<Role, Integer> columns, int side, SurfaceHeading heading, String asset) {
  boolean has(Role role) {
    return columns.containsKey(role);
  }

  int column(Role role) {
    return Objects.requireNonNull(columns.get(role));
  }

  String text(Row row, Role role) {
    return has(role) ? row.text(column(role)) : "";
  }
}
