package org.esscher.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A table for people. Columns of numbers are aligned right, and the rest left. */
public final class TextTable {
  private static final Pattern NUMBER =
      Pattern.compile("-|infinite|-?[0-9][0-9.,e+-]*%?( \\(.*\\))?");

  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... header) {
    this(List.of(header));
  }

  public TextTable(List<String> header) {
    rows.add(header);
  }

  /** Takes a header and the rows below it. */
  public static TextTable of(List<List<String>> rows) {
    TextTable table = new TextTable(rows.get(0));
    rows.stream().skip(1).forEach(table::row);
    return table;
  }

  public TextTable row(String... cells) {
    return row(List.of(cells));
  }

  public TextTable row(List<String> cells) {
    rows.add(cells);
    return this;
  }

  @Override
  public String toString() {
    StringBuilder[] lines =
        rows.stream().map(row -> new StringBuilder()).toArray(StringBuilder[]::new);
    for (int column = 0; column < rows.get(0).size(); column++) {
      int index = column;
      List<String> cells = rows.stream().map(row -> row.get(index)).toList();
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      boolean numeric =
          column > 0 && cells.stream().skip(1).allMatch(cell -> NUMBER.matcher(cell).matches());
      for (int line = 0; line < lines.length; line++) {
        String padding = " ".repeat(width - cells.get(line).length());
        lines[line]
            .append(numeric ? padding + cells.get(line) : cells.get(line) + padding)
            .append("  ");
      }
    }
    return Arrays.stream(lines)
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }
}
