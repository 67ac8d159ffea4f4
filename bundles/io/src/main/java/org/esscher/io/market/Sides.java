package org.esscher.io.market;

import java.util.List;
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

  Sides(Body body, int names) {
    this.body = body;
    List<Integer> marked =
        body.sample().stream()
            .flatMap(
                row ->
                    row.filled()
                        .filter(
                            column ->
                                column != names && Vocabulary.matches("short", row.text(column)))
                        .boxed())
            .distinct()
            .toList();
    columns =
        body.columns()
            .filter(column -> column != names && Vocabulary.has("side", body.heading(column)))
            .boxed()
            .toList();
    others =
        marked.stream()
            .filter(
                column ->
                    !columns.contains(column) && !Vocabulary.has("term", body.heading(column)))
            .toList();
  }

  boolean isShort(Row row) {
    return columns.stream()
            .map(row::text)
            .anyMatch(
                text -> Vocabulary.matches("short", text) || Vocabulary.matches("short-code", text))
        || others.stream().anyMatch(column -> Vocabulary.matches("short", row.text(column)));
  }

  /** Says where a word under an unknown heading was taken for a side. */
  void report(Table table) {
    others.forEach(
        column ->
            table.notice(
                "Rows that say Short under "
                    + body.heading(column)
                    + " are taken as short positions. If it means something else, remove that column."));
  }
}
