package org.esscher.report.internal;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A table with what a reader needs to know of it. An empty table is not drawn.
 *
 * @param title its heading on a page
 * @param caption whole sentences that say what it shows
 */
public record CaptionedTable(String title, String caption, Table<?> table) {
  /** Returns some of them for the terminal, each after an empty line. */
  public static String text(List<CaptionedTable> all) {
    return all.stream()
        .map(
            each ->
                "\n"
                    + each.caption.replaceAll("(.{1,99})( +|$)", "$1\n")
                    + (each.table.isEmpty() ? "" : each.table))
        .collect(Collectors.joining());
  }
}
