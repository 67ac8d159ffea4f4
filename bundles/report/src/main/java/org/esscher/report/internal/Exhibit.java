package org.esscher.report.internal;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A table with what a reader needs to know of it, for the page and the terminal alike.
 *
 * @param title its heading on the page
 * @param caption whole sentences that say what it shows
 * @param rows its header, and the rows below
 */
public record Exhibit(String title, String caption, List<List<String>> rows) {
  /** Returns some exhibits for the terminal, each after an empty line. */
  public static String text(List<Exhibit> exhibits) {
    return exhibits.stream()
        .map(
            each ->
                "\n"
                    + each.caption.replaceAll("(.{1,99})( +|$)", "$1\n")
                    + (each.rows.size() > 1 ? TextTable.of(each.rows) : ""))
        .collect(Collectors.joining());
  }
}
