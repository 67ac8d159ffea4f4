package org.esscher.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A way to store a table in a file, such as Parquet. Users implement it. It gives only rows of
 * cells, in which Esscher finds the columns as in any other table.
 */
@ConsumerType
public interface TableFormat extends Plugin {
  /** The most bytes that a file may unpack to. */
  long MOST_BYTES = 2L << 30;

  /**
   * Tells whether a file is in this format, from up to 512 of its first bytes. Every file is shown
   * to it, so it must be quick.
   */
  boolean recognises(byte[] head);

  /** Returns the names of a file's tables, if the format names them. */
  default List<String> sheets(Path file) throws IOException {
    return List.of();
  }

  /**
   * Hands each row to a reader, headings included, until the reader returns false. It is called
   * several times for a file.
   *
   * @param sheet one of the {@link #sheets}, or empty text if there are none
   * @param reader takes the cells: each a {@link Number}, a {@link java.time.LocalDate}, a {@link
   *     java.time.LocalDateTime} or a text, which is empty for a blank cell
   * @throws IOException if the file is damaged or too large; its message says why
   */
  void scan(Path file, String sheet, Predicate<List<Object>> reader) throws IOException;
}
