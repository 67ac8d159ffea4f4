package org.esscher.io.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.esscher.api.Remark;
import org.esscher.io.internal.CellFormat;

/** One sheet of an xlsx workbook. A formula counts as the value that was saved with it. */
final class WorkbookSource implements Source {
  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);

  /** The ids of a spreadsheet's built-in formats. */
  private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 22);

  private static final Set<Integer> PERCENT_FORMATS = Set.of(9, 10);

  /** A spreadsheet's days end with the year 9999, just short of this. */
  private static final double LAST_SERIAL = 3e6;

  /** No double has a larger exponent, and written in full such a number could fill the memory. */
  private static final int LARGEST_SCALE = 400;

  /** Workbooks from old Macs count their days from here. */
  private static final LocalDate MAC_ORIGIN = LocalDate.of(1904, 1, 1);

  private final Path file;
  private final Optional<byte[]> copy;
  private final LocalDate origin;
  private final String sheet;
  private final Map<String, CellFormat> formats = new HashMap<>();

  WorkbookSource(Path file, Optional<String> wanted, Consumer<Remark> remarks) throws IOException {
    this.file = file;
    WorkbookLimits.check(file);
    copy = IsoDateCells.asTexts(file);
    List<String> names = new ArrayList<>();
    try (ReadableWorkbook book = open()) {
      origin = book.isDate1904() ? MAC_ORIGIN : Dates.EXCEL_ORIGIN;
      for (Sheet each : book.getSheets().toList()) {
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = each.openStream()) {
          if ((wanted.isPresent() || each.getVisibility() == SheetVisibility.VISIBLE)
              && rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
            names.add(each.getName());
          }
        }
      }
    } catch (RuntimeException damaged) {
      throw damaged(damaged);
    }
    sheet = Source.sheet(names, wanted, remarks);
  }

  private ReadableWorkbook open() throws IOException {
    return copy.isPresent()
        ? new ReadableWorkbook(new ByteArrayInputStream(copy.get()), WITH_FORMATS)
        : new ReadableWorkbook(file.toFile(), WITH_FORMATS);
  }

  @Override
  public void scan(Predicate<Row> reader) throws IOException {
    try (ReadableWorkbook book = open();
        Stream<org.dhatim.fastexcel.reader.Row> stream =
            book.findSheet(sheet).orElseThrow().openStream()) {
      Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
      for (Optional<Row> row = next(rows); row.isPresent(); row = next(rows)) {
        if (!row.get().isBlank() && !reader.test(row.get())) {
          return;
        }
      }
    }
  }

  private Optional<Row> next(Iterator<org.dhatim.fastexcel.reader.Row> rows) throws IOException {
    try {
      if (!rows.hasNext()) {
        return Optional.empty();
      }
      org.dhatim.fastexcel.reader.Row row = rows.next();
      List<String> cells = new ArrayList<>();
      BitSet exact = new BitSet();
      for (Cell cell : row) {
        exact.set(cells.size(), cell != null && cell.getValue() instanceof BigDecimal);
        cells.add(cell == null ? "" : text(cell));
      }
      return Optional.of(new Row(row.getRowNum(), cells, exact));
    } catch (RuntimeException damaged) {
      throw damaged(damaged);
    }
  }

  /**
   * Writes a number as its format shows it where that tells its meaning: as a date, or in percent.
   */
  private String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getType() == CellType.ERROR ? "#N/A" : cell.getText();
    }
    int builtIn = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String code = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    CellFormat format =
        formats.computeIfAbsent(PERCENT_FORMATS.contains(builtIn) ? "0%" : code, CellFormat::of);
    if ((DATE_FORMATS.contains(builtIn) || format.date())
        && Math.abs(number.doubleValue()) < LAST_SERIAL) {
      long millis = Math.round(number.doubleValue() * Duration.ofDays(1).toMillis());
      return origin
          .atStartOfDay()
          .plus(Duration.ofMillis(millis))
          .toString()
          .replaceFirst("T00:00$", "");
    }
    if (Math.abs(number.scale()) > LARGEST_SCALE) {
      return number.toString();
    }
    return format.percentage(number).orElseGet(() -> number.stripTrailingZeros().toPlainString());
  }

  private static IOException damaged(RuntimeException cause) {
    return new IOException("it is damaged; save it again from a spreadsheet", cause);
  }

  @Override
  public String describe() {
    return "a workbook, sheet " + sheet;
  }
}
