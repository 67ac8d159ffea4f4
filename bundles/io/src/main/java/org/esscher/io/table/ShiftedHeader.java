package org.esscher.io.table;

import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A table whose header lacks its first cell.
 *
 * @param source the table as it is stored
 * @param line the header's line
 */
record ShiftedHeader(Source source, long line) implements Source {
  @Override
  public void scan(Predicate<Row> reader) throws IOException {
    source.scan(
        row ->
            reader.test(
                row.line() == line
                    ? new Row(
                        line,
                        IntStream.rangeClosed(0, row.size())
                            .mapToObj(column -> column == 0 ? "" : row.text(column - 1))
                            .toList(),
                        new BitSet())
                    : row));
  }

  @Override
  public Optional<Character> separator() {
    return source.separator();
  }

  @Override
  public String describe() {
    return source.describe();
  }
}
