package org.esscher.format.xls;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.esscher.io.internal.CellFormat;
import org.jspecify.annotations.Nullable;

/** The part that needs Apache POI. A formula counts as the value that was saved with it. */
public final class XlsReader extends XlsFormat {
  /** POI holds a whole workbook, in some ten times its size. */
  private static final long MOST_FILE_BYTES = 100L << 20;

  /** Makes the reader. */
  public XlsReader() {}

  @Override
  public List<String> sheets(Path file) throws IOException {
    try (HSSFWorkbook book = open(file)) {
      return IntStream.range(0, book.getNumberOfSheets())
          .filter(k -> book.getSheetAt(k).getPhysicalNumberOfRows() > 0)
          .boxed()
          .sorted(Comparator.comparing(k -> book.getSheetVisibility(k) != SheetVisibility.VISIBLE))
          .map(book::getSheetName)
          .toList();
    }
  }

  @Override
  public void scan(Path file, String sheet, Predicate<List<Object>> reader) throws IOException {
    try (HSSFWorkbook book = open(file)) {
      Sheet rows = book.getSheet(sheet);
      for (int k = 0; rows != null && k <= rows.getLastRowNum(); k++) {
        if (!reader.test(cells(rows.getRow(k)))) {
          return;
        }
      }
    }
  }

  private static HSSFWorkbook open(Path file) throws IOException {
    if (Files.size(file) > MOST_FILE_BYTES) {
      throw new IOException("it is larger than 100 MB; save its sheet as CSV");
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return new HSSFWorkbook(bytes);
    } catch (IOException | RuntimeException failure) {
      throw unreadable(failure);
    }
  }

  private static IOException unreadable(Exception cause) {
    return new IOException(
        "it is damaged, has a password, or is no workbook of Excel 97 or later; save it as xlsx or CSV",
        cause);
  }

  private static List<Object> cells(@Nullable Row row) throws IOException {
    try {
      return row == null
          ? List.of()
          : IntStream.range(0, row.getLastCellNum())
              .mapToObj(column -> value(row.getCell(column)))
              .toList();
    } catch (RuntimeException failure) {
      throw unreadable(failure);
    }
  }

  private static Object value(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    return switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case NUMERIC -> number(cell);
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
      case ERROR -> "#N/A";
      default -> "";
    };
  }

  /** A number's format may tell its meaning: a date, a time, or a percentage. */
  private static Object number(Cell cell) {
    double number = cell.getNumericCellValue();
    if (DateUtil.isCellDateFormatted(cell)) {
      return number < 1
          ? cell.getLocalDateTimeCellValue().toLocalTime().toString()
          : cell.getLocalDateTimeCellValue();
    }
    String format = Objects.requireNonNullElse(cell.getCellStyle().getDataFormatString(), "");
    Optional<String> percentage = CellFormat.of(format).percentage(BigDecimal.valueOf(number));
    return percentage.isPresent() ? percentage.get() : number;
  }
}
