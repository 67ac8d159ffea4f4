package org.esscher.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.io.internal.shared.Packing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cells of workbooks that are written by hand, as ECMA-376 has them. */
class WorkbookTest {
  @TempDir private Path folder;

  /** Reads one row, whose style 1 has a format. */
  private List<String> cells(boolean from1904, String format, String row) throws IOException {
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            """
        <Types>
        <Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/>
        <Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/>
        </Types>
        """,
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='r1' Target='worksheets/sheet1.xml'/></Relationships>",
            "xl/workbook.xml",
            """
        <workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>
        <workbookPr date1904='%s'/><sheets><sheet name='One' sheetId='1' r:id='r1'/></sheets></workbook>
        """
                .formatted(from1904 ? 1 : 0),
            "xl/styles.xml",
            """
        <styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts>
        <cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>
        """
                .formatted(format.replace("\"", "&quot;")),
            "xl/worksheets/sheet1.xml",
            "<worksheet><sheetData><row r='1'>" + row + "</row></sheetData></worksheet>");
    Map<String, byte[]> members = new HashMap<>();
    parts.forEach(
        (name, xml) -> members.put(name, xml.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
    Path file = Files.write(folder.resolve("book.xlsx"), Packing.zip(members));
    List<String> cells = new ArrayList<>();
    new WorkbookSource(file, Optional.empty(), remark -> {})
        .scan(read -> cells.addAll(read.texts()));
    return cells;
  }

  @ParameterizedTest
  @CsvSource({"true, 43900", "false, 45362"})
  void aFormulaCountsItsDaysAsTheWorkbookDoes(boolean from1904, int serial) throws IOException {
    String row = "<c r='A1' s='1'><v>%s</v></c><c r='B1' s='1'><f>A1+1.5</f><v>%s</v></c>";
    assertThat(cells(from1904, "yyyy-mm-dd", row.formatted(serial, serial + 1.5)))
        .containsExactly("2024-03-11", "2024-03-12T12:00");
  }

  @Test
  void aDateMayBeStoredAsText() throws IOException {
    String row = "<c r='A1' s='1' t='d'><v>2024-03-11T00:00:00</v></c><c r='B1'><v>1.5</v></c>";
    assertThat(cells(false, "yyyy-mm-dd", row)).containsExactly("2024-03-11T00:00:00", "1.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.00% | 12%",
        "0.00\"%\" | 0.12%",
        "0.00\" % p.a.\" | 0.12%",
        "0.00\\% | 0.12%",
        "0.00_% | 0.12",
        "0.00*% | 0.12",
        "0.00%_);[Red](0.00%) | 12%",
        "0.00_d | 0.12"
      })
  void onlyABarePercentSignScales(String format, String shown) throws IOException {
    assertThat(cells(false, format, "<c r='A1' s='1'><v>0.12</v></c>")).containsExactly(shown);
  }
}
