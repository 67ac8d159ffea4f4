package org.esscher.format.xls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.esscher.spi.TableFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cells of workbooks that the tests write, read through the plug-in's private library. */
class XlsFormatTest {
  private static final TableFormat FORMAT = new XlsFormat();
  private static final String SHEET = "prices";

  @TempDir private Path folder;

  private Path workbook(Consumer<HSSFWorkbook> filling) throws IOException {
    Path file = folder.resolve("book.xls");
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      filling.accept(book);
      book.write(file.toFile());
    }
    return file;
  }

  /** Its first and third rows have a cell. */
  private Path twoNumbers() throws IOException {
    return workbook(
        book -> {
          Sheet sheet = book.createSheet(SHEET);
          sheet.createRow(0).createCell(0).setCellValue(1);
          sheet.createRow(2).createCell(1).setCellValue(2);
        });
  }

  private static void formatted(HSSFWorkbook book, double number, String format) {
    CellStyle style = book.createCellStyle();
    style.setDataFormat(book.createDataFormat().getFormat(format));
    Cell cell = book.createSheet(SHEET).createRow(0).createCell(0);
    cell.setCellValue(number);
    cell.setCellStyle(style);
  }

  private static List<List<Object>> rows(Path file) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    FORMAT.scan(file, SHEET, rows::add);
    return rows;
  }

  @Test
  void recognisesItsFilesAndNotTextOrAZip() throws IOException {
    assertThat(FORMAT.recognises(Files.readAllBytes(twoNumbers()))).isTrue();
    assertThat(List.of("", "date,AAA\n", "PK\3\4"))
        .noneMatch(head -> FORMAT.recognises(head.getBytes(UTF_8)));
  }

  @Test
  void hiddenSheetsComeLastAndEmptyOnesNotAtAll() throws IOException {
    Path file =
        workbook(
            book -> {
              book.createSheet("workings").createRow(0).createCell(0).setCellValue(1);
              book.createSheet("empty");
              book.createSheet(SHEET).createRow(0).createCell(0).setCellValue(2);
              book.setSheetHidden(0, true);
            });

    assertThat(FORMAT.sheets(file)).containsExactly(SHEET, "workings");
    assertThat(rows(file)).containsExactly(List.of(2.0));
  }

  @Test
  void missingRowsAndCellsKeepTheOthersInTheirPlaces() throws IOException {
    assertThat(rows(twoNumbers())).containsExactly(List.of(1.0), List.of(), List.of("", 2.0));
  }

  @Test
  void stopsWhenTheReaderHasEnough() throws IOException {
    List<List<Object>> rows = new ArrayList<>();

    FORMAT.scan(twoNumbers(), SHEET, row -> rows.add(row) && rows.size() < 2);

    assertThat(rows).hasSize(2);
  }

  @Test
  void eachTypeGivesItsCellAndAFormulaItsSavedValue() throws IOException {
    Path file =
        workbook(
            book -> {
              Row row = book.createSheet(SHEET).createRow(0);
              row.createCell(0).setCellValue("Ünï");
              row.createCell(1).setCellValue(true);
              row.createCell(2).setCellErrorValue(FormulaError.DIV0.getCode());
              row.createCell(3).setBlank();
              row.createCell(4).setCellFormula("1+1");
              row.getCell(4).setCellValue(12.1);
              row.createCell(5).setCellFormula("A1");
              row.getCell(5).setCellValue("saved");
            });

    assertThat(rows(file)).containsExactly(List.of("Ünï", "true", "#N/A", "", 12.1, "saved"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0.07    | 0.00%            | String        | 7%
      0.12345 | 0%               | String        | 12.345%
      7       | 0.0"%"           | String        | 7%
      7       | 0.0\\%           | String        | 7%
      7       | 0.0_%            | Double        | 7.0
      1210.25 | #,##0            | Double        | 1210.25
      45364   | yyyy-mm-dd       | LocalDateTime | 2024-03-13T00:00
      45364.5 | d/m/yy h:mm      | LocalDateTime | 2024-03-13T12:00
      0.375   | h:mm             | String        | 09:00
      """)
  void aNumbersFormatTellsItsMeaningAndLosesNoDigit(
      double number, String format, String type, String read) throws IOException {
    Object cell = rows(workbook(book -> formatted(book, number, format))).get(0).get(0);

    assertThat(cell).hasToString(read);
    assertThat(cell.getClass().getSimpleName()).isEqualTo(type);
  }

  @Test
  void aMacsDatesCountFrom1904() throws IOException {
    Path file =
        workbook(
            book -> {
              formatted(book, 366, "yyyy-mm-dd");
              ((DateWindow1904Record)
                      book.getInternalWorkbook().findFirstRecordBySid(DateWindow1904Record.sid))
                  .setWindowing((short) 1);
            });

    assertThat(rows(file)).containsExactly(List.of(LocalDateTime.of(1905, 1, 1, 0, 0)));
  }

  @Test
  void aFileThatIsCutShortIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(twoNumbers());

    for (int length : new int[] {0, 8, 512, whole.length / 2}) {
      assertUnreadable(Files.write(folder.resolve("short.xls"), Arrays.copyOf(whole, length)));
    }
  }

  @Test
  void aWorkbookWithAPasswordIsRefused() throws IOException {
    Biff8EncryptionKey.setCurrentUserPassword("secret");
    try {
      twoNumbers();
    } finally {
      Biff8EncryptionKey.setCurrentUserPassword(null);
    }

    assertUnreadable(folder.resolve("book.xls"));
  }

  @Test
  void anotherDocumentInTheSameContainerIsRefused() throws IOException {
    Path file = folder.resolve("letter.doc");
    try (POIFSFileSystem container = new POIFSFileSystem();
        OutputStream bytes = Files.newOutputStream(file)) {
      container.createDocument(new ByteArrayInputStream(new byte[100]), "WordDocument");
      container.writeFilesystem(bytes);
    }

    assertUnreadable(file);
  }

  @Test
  void aHugeFileIsRefusedBeforeItIsLoaded() throws IOException {
    Path file = twoNumbers();
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((100L << 20) + 1);
    }

    assertThatIOException()
        .isThrownBy(() -> rows(file))
        .withMessageContaining("larger than 100 MB");
  }

  private static void assertUnreadable(Path file) {
    assertThatIOException()
        .isThrownBy(() -> FORMAT.sheets(file))
        .withMessageContaining("save it as xlsx or CSV");
    assertThatIOException()
        .isThrownBy(() -> rows(file))
        .withMessageContaining("save it as xlsx or CSV");
  }
}
