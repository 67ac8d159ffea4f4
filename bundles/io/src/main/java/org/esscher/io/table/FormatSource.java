package org.esscher.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.spi.TableFormat;

/** One table of a file that a plug-in reads. Our limits hold for what it hands over. */
final class FormatSource implements Source {
  private final TableFormat format;
  private final Path file;
  private final String sheet;

  FormatSource(TableFormat format, Path file, Optional<String> wanted, Consumer<Remark> remarks) {
    this.format = format;
    this.file = file;
    try {
      List<String> names = format.sheets(file);
      sheet = names.isEmpty() && wanted.isEmpty() ? "" : Source.sheet(names, wanted, remarks);
    } catch (IOException failure) {
      throw new InvalidInputException(
          "It cannot be read as " + format.id() + ": " + failure.getMessage() + ".", failure);
    }
  }

  @Override
  public void scan(Predicate<Row> reader) throws IOException {
    long[] line = {0};
    long[] size = {0};
    format.scan(
        file,
        sheet,
        values -> {
          BitSet exact = new BitSet();
          int longest = 0;
          for (int column = 0; column < values.size(); column++) {
            String text = values.get(column) instanceof String given ? given : "";
            if (text.endsWith("%") && text.matches("-?[\\d.]+%")) {
              exact.set(column);
            }
            size[0] += text.isEmpty() ? Double.BYTES : text.length();
            longest = Math.max(longest, text.length());
          }
          if (size[0] > TableFormat.MOST_BYTES
              || values.size() > MOST_COLUMNS
              || longest > LONGEST_CELL) {
            throw new InvalidInputException(
                "A %s table unpacks to over 2 GB, %s columns, or %s characters in a cell. Split it."
                    .formatted(format.id(), MOST_COLUMNS, LONGEST_CELL));
          }
          Row row = new Row(++line[0], new ArrayList<>(values), exact);
          return row.isBlank() || reader.test(row);
        });
  }

  @Override
  public String describe() {
    return "the format " + format.id() + (sheet.isEmpty() ? "" : ", sheet " + sheet);
  }
}
