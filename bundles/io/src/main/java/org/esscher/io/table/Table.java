package org.esscher.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.esscher.api.InvalidInputException;
import org.esscher.io.internal.FileAccess;

/**
 * A file as rows of cells. It streams: only the top is held, for readers to find their columns in.
 */
public final class Table {
  private static final long MOST_BYTES = 2L << 30;
  private static final int TOP_ROWS = 300;
  private static final int TOP_CELLS = 400_000;
  private static final int MOST_TURNED_CELLS = 5_000_000;

  private final String name;
  private final Source source;
  private final Dialect dialect;
  private final Consumer<String> notices;
  private final List<Row> top = new ArrayList<>();

  private Table(String name, Source source, Dialect dialect, Consumer<String> notices) {
    this.name = name;
    this.source = source;
    this.dialect = dialect;
    this.notices = notices;
    int[] cells = {0};
    scan(
        row -> {
          top.add(row);
          cells[0] += row.size();
          return top.size() < TOP_ROWS && cells[0] < TOP_CELLS;
        });
    if (top.isEmpty()) {
      throw refuse("It is empty. Give a file with a header and rows below it");
    }
  }

  /** Returns the file that a name such as {@code book.xlsx#Prices} stands for. */
  public static Path fileOf(Path name) {
    int hash = name.toString().lastIndexOf('#');
    return hash < 1 || Files.exists(name) ? name : Path.of(name.toString().substring(0, hash));
  }

  /**
   * Opens a text file, a workbook, or the sheet that {@code book.xlsx#Prices} names. What it holds
   * decides, not its ending.
   */
  public static Table open(Path name, Dialect dialect, Consumer<String> notices) {
    Consumer<String> own = text -> notices.accept(name + ": " + text);
    Source source;
    try {
      Path file = rereadable(fileOf(name));
      if (Files.size(file) > MOST_BYTES) {
        throw new InvalidInputException("It is larger than 2 GB. Split it into several files.");
      }
      String magic;
      try (InputStream bytes = Files.newInputStream(file)) {
        magic = HexFormat.of().formatHex(bytes.readNBytes(4));
      }
      if (magic.equals("d0cf11e0")) {
        throw new InvalidInputException(
            "It is an old xls workbook, or has a password. Save it as xlsx or CSV.");
      }
      Optional<String> sheet =
          Optional.of(name.toString())
              .filter(text -> !fileOf(name).equals(name))
              .map(text -> text.substring(text.lastIndexOf('#') + 1));
      source =
          magic.equals("504b0304")
              ? new WorkbookSource(file, sheet, own)
              : new TextSource(file, dialect, own);
    } catch (IOException failure) {
      throw FileAccess.cannot("read", name, failure);
    } catch (InvalidInputException wrong) {
      throw new InvalidInputException(name + ": " + wrong.getMessage(), wrong);
    }
    Table table = new Table(name.toString(), source, dialect, own);
    return table.lacksFirstHeading()
        ? new Table(
            name.toString(), new ShiftedHeader(source, table.top.get(0).line()), dialect, own)
        : table;
  }

  /** R writes no heading over its row names. They are dates, or are followed by them. */
  private boolean lacksFirstHeading() {
    Row header = top.get(0);
    return source.separator().isPresent()
        && top.size() > 1
        && header.size() > 1
        && top.stream().skip(1).allMatch(row -> row.size() == header.size() + 1)
        && top.stream().anyMatch(row -> !row.text(header.size()).isEmpty())
        && (Dates.isSpelled(top.get(1).text(1))
            || (Dates.isSpelled(top.get(1).text(0))
                && !header.text(0).matches("(?i)|.*(dat|time|day|tag).*")));
  }

  /** A pipe can be read only once, so it is copied. */
  private static Path rereadable(Path file) throws IOException {
    if (Files.isRegularFile(file) || Files.isDirectory(file) || !Files.exists(file)) {
      return file;
    }
    Path copy = Files.createTempFile("esscher", ".table");
    copy.toFile().deleteOnExit();
    try (InputStream pipe = Files.newInputStream(file);
        FileChannel channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
      channel.transferFrom(Channels.newChannel(pipe), 0, MOST_BYTES + 1);
    }
    return copy;
  }

  /** Returns this table with its rows as columns, from some row of the top on. */
  public Table turned(int first) {
    List<Row> rows = new ArrayList<>();
    int width = top.get(first).size();
    scan(
        row -> {
          if (row.line() >= top.get(first).line()) {
            rows.add(row);
          }
          if ((long) rows.size() * width > MOST_TURNED_CELLS) {
            throw refuse(
                "It has a column for each date, and over "
                    + MOST_TURNED_CELLS
                    + " cells. Save it with a row for each date");
          }
          return true;
        });
    return new Table(
        name + " (rows and columns swapped)",
        new Source() {
          @Override
          public void scan(Predicate<Row> reader) {
            for (int column = 0; column < width; column++) {
              Row row = column(rows, column);
              if (!row.isBlank() && !reader.test(row)) {
                return;
              }
            }
          }

          @Override
          public Optional<Character> separator() {
            return source.separator();
          }

          @Override
          public String describe() {
            return source.describe();
          }
        },
        dialect,
        notices);
  }

  private static Row column(List<Row> rows, int column) {
    BitSet exact = new BitSet();
    IntStream.range(0, rows.size()).forEach(k -> exact.set(k, rows.get(k).isExact(column)));
    return new Row(column + 1L, rows.stream().map(row -> row.text(column)).toList(), exact);
  }

  /** Returns the first few hundred rows that are not blank. */
  public List<Row> top() {
    return Collections.unmodifiableList(top);
  }

  /** Hands over every row that is not blank. */
  public void forEach(Consumer<Row> reader) {
    scan(
        row -> {
          reader.accept(row);
          return true;
        });
  }

  /** Returns the file's name, as the user gave it. */
  public String name() {
    return name;
  }

  /** Returns how it is stored, in words. */
  public String describe() {
    return source.describe();
  }

  /** Tells the user something about this file. */
  public void notice(String text) {
    notices.accept(text);
  }

  /** Returns the refusal of the whole file. */
  public InvalidInputException refuse(String causeAndRemedy) {
    return new InvalidInputException(name + ": " + causeAndRemedy + ".");
  }

  Dialect dialect() {
    return dialect;
  }

  Optional<Character> separator() {
    return source.separator();
  }

  void scan(Predicate<Row> reader) {
    try {
      source.scan(reader);
    } catch (IOException failure) {
      throw new InvalidInputException(
          "Cannot read " + name + ": " + failure.getMessage() + ".", failure);
    }
  }
}
