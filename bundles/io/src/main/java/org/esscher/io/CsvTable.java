package org.esscher.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.esscher.api.InvalidInputException;

/**
 * A comma-separated UTF-8 file with one header row. Every refusal names the file, line and column.
 */
final class CsvTable {
  private final Path file;
  private final List<String> header;
  private final String layout;

  private CsvTable(Path file, List<String> header, String layout) {
    this.file = file;
    this.header = header;
    this.layout = layout;
  }

  /**
   * Streams a file's rows.
   *
   * @param layout the header that is expected, for messages
   * @param reader takes the table once its header is known, and returns what takes each row
   */
  static void read(Path file, String layout, Function<CsvTable, Consumer<Row>> reader) {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .ofCsvRecord(Files.newBufferedReader(file))) {
      Iterator<CsvRecord> records = csv.stream().filter(record -> !isBlank(record)).iterator();
      if (!records.hasNext()) {
        throw new InvalidInputException(
            file + " is empty. It needs the header " + layout + " and rows below it.");
      }
      CsvTable table =
          new CsvTable(
              file,
              records.next().getFields().stream()
                  .map(name -> name.replace("\uFEFF", "").replace("\"", "").strip())
                  .toList(),
              layout);
      Consumer<Row> rows = reader.apply(table);
      if (!records.hasNext()) {
        throw new InvalidInputException(file + " has a header but no rows. Add some.");
      }
      records.forEachRemaining(record -> rows.accept(table.new Row(record)));
    } catch (IOException failure) {
      throw FileAccess.cannot("read", file, failure);
    } catch (UncheckedIOException failure) {
      throw FileAccess.cannot("read", file, Objects.requireNonNull(failure.getCause()));
    } catch (CsvParseException malformed) {
      throw new InvalidInputException(
          file + " is not valid CSV: " + malformed.getMessage() + ". Check its quotation marks.",
          malformed);
    }
  }

  private static boolean isBlank(CsvRecord record) {
    for (int column = 0; column < record.getFieldCount(); column++) {
      if (!record.getField(column).isBlank()) {
        return false;
      }
    }
    return true;
  }

  List<String> header() {
    return header;
  }

  /** Finds a column by any of its names, in any letter case. */
  OptionalInt find(String... names) {
    int[] found =
        IntStream.range(0, header.size())
            .filter(k -> List.of(names).contains(header.get(k).toLowerCase(Locale.ROOT)))
            .toArray();
    if (found.length > 1) {
      throw new InvalidInputException(
          file + " has more than one " + names[0] + " column. Keep one.");
    }
    return Arrays.stream(found).findFirst();
  }

  int column(String... names) {
    return find(names)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    file
                        + " has no column "
                        + names[0]
                        + ". Its first line must be the comma-separated header "
                        + layout
                        + "."));
  }

  /** One row below the header. */
  final class Row {
    private final CsvRecord record;

    private Row(CsvRecord record) {
      this.record = record;
      if (record.getFieldCount() != header.size()) {
        throw new InvalidInputException(
            file
                + ", line "
                + line()
                + ": there are "
                + record.getFieldCount()
                + " cells under a header of "
                + header.size()
                + ". Give each row one cell for each column.");
      }
    }

    long line() {
      return record.getStartingLineNumber();
    }

    String text(int column) {
      return record.getField(column).strip();
    }

    String name(int column) {
      if (text(column).isEmpty()) {
        throw refuse(column, "the cell is empty. Give a name");
      }
      return text(column);
    }

    LocalDate date(int column) {
      String text = text(column);
      try {
        // The general parser takes ten times as long, which shows on a cold start.
        if (text.length() == 10 && text.charAt(4) == '-' && text.charAt(7) == '-') {
          return LocalDate.of(
              Integer.parseUnsignedInt(text, 0, 4, 10),
              Integer.parseUnsignedInt(text, 5, 7, 10),
              Integer.parseUnsignedInt(text, 8, 10, 10));
        }
        return LocalDate.parse(text);
      } catch (java.time.DateTimeException | NumberFormatException wrong) {
        throw refuse(column, "'" + text + "' is not a date. Write it as 2026-01-21");
      }
    }

    double number(int column) {
      String text = text(column);
      try {
        // Java would also take hexadecimal, NaN, and the suffixes d and f.
        char last = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
        double value =
            (Character.isDigit(last) || last == '.') && text.indexOf('p') < 0
                ? Double.parseDouble(text)
                : Double.NaN;
        if (Double.isFinite(value)) {
          return value;
        }
      } catch (NumberFormatException wrong) {
        // Refused below, with every other bad number.
      }
      throw refuse(column, "'" + text + "' is not a number. Write it as 1234.5, with no unit");
    }

    double positive(int column) {
      double value = number(column);
      if (value <= 0) {
        throw refuse(column, text(column) + " is not above 0. Correct it");
      }
      return value;
    }

    InvalidInputException refuse(int column, String causeAndRemedy) {
      return new InvalidInputException(
          file
              + ", line "
              + line()
              + ", column "
              + header.get(column)
              + ": "
              + causeAndRemedy
              + ".");
    }
  }
}
