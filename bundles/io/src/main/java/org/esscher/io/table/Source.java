package org.esscher.io.table;

import static org.esscher.numerics.internal.Figures.some;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;

/** Rows that can be read again and again. */
interface Source {
  /** The most columns that a table may have. */
  int MOST_COLUMNS = 40_000;

  /** The most characters that a cell may have. */
  int LONGEST_CELL = 10_000;

  /** Hands each row to a reader, until the reader returns false. */
  void scan(Predicate<Row> reader) throws IOException;

  /** Returns what parts a row's cells, if it is text. */
  default Optional<Character> separator() {
    return Optional.empty();
  }

  /** Returns how it is stored, in words. */
  String describe();

  /** Returns the sheet that is wanted, or else the first. */
  static String sheet(List<String> names, Optional<String> wanted, Consumer<Remark> remarks) {
    if (wanted.isEmpty() && names.size() > 1) {
      String text =
          "Of the sheets " + some(names) + ", the first is read. Write FILE#SHEET for another.";
      remarks.accept(Remark.note("first-sheet", text));
    }
    for (String name : names) {
      if (wanted.orElse(name).equalsIgnoreCase(name)) {
        return name;
      }
    }
    throw new InvalidInputException(
        names.isEmpty()
            ? "It has no sheet with data. Give a workbook that has."
            : "It has no such sheet. Its sheets are " + some(names) + ".");
  }
}
