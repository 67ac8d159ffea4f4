package org.esscher.io.table;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Predicate;

/** Rows that can be read again and again. */
interface Source {
  /** The most columns that a table may have. */
  int MOST_COLUMNS = 40_000;

  /** Hands each row to a reader, until the reader returns false. */
  void scan(Predicate<Row> reader) throws IOException;

  /** Returns what parts a row's cells, if it is text. */
  Optional<Character> separator();

  /** Returns how it is stored, in words. */
  String describe();
}
