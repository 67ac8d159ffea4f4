package org.esscher.io.internal.holdings;

import java.util.List;
import java.util.stream.Stream;
import org.esscher.io.table.Body;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/**
 * Tells the short positions of a table that marks them by a word. A tax lot's term may be Short
 * too, and is no side.
 */
final class Sides {
  private final Body body;
  private final List<Integer> columns;
  private final List<Integer> others;

  Sides(Body body, int names, List<Lines.Line> lines) {
    this.body = body;
    columns =
        body.columns(column -> column != names && Vocabulary.has("side", body.heading(column)));
    others =
        lines.stream()
            .map(Lines.Line::row)
            .flatMap(row -> row.filled(column -> saysShort(row, column)).stream())
            .distinct()
            .filter(column -> column != names && !columns.contains(column))
            .filter(column -> !Vocabulary.has("term", body.heading(column)))
            .toList();
  }

  private static boolean saysShort(Row row, int column) {
    return Vocabulary.matches("short", row.text(column));
  }

  boolean isShort(Row row) {
    return Stream.concat(columns.stream(), others.stream()).anyMatch(at -> saysShort(row, at))
        || columns.stream().anyMatch(column -> Vocabulary.matches("short-code", row.text(column)));
  }

  /** Says where a word under an unknown heading was taken for a side. */
  void report(Table table) {
    for (int column : others) {
      table.note(
          "side-assumed",
          "Rows that say Short under %s are taken as short positions. If it means something else, remove that column."
              .formatted(body.heading(column)));
    }
  }
}
