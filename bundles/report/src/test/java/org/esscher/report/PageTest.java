package org.esscher.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.esscher.report.internal.Format.decimals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.esscher.report.internal.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  @TempDir Path folder;

  private String drawn(Table<?> table) throws IOException {
    Path file = folder.resolve("page.html");
    new Page("100% <sure>", "", List.of(), false, List.of()).table(table).write(file);
    return Files.readString(file);
  }

  @Test
  void cellsTakeTheirStyleFromTheirColumnAndAreEscaped() throws IOException {
    Table<String> table =
        Table.of("Asset", List.of("A&B"))
            .text("Code", any -> "7203 *")
            .number("Gap", decimals(1), any -> 2)
            .starring(any -> true);
    assertThat(drawn(table))
        .contains(
            "<h1>100% &lt;sure&gt;</h1>",
            "<th class=\"text\">Code</th><th class=\"number\">Gap</th>",
            "<td class=\"text\">A&amp;B</td><td class=\"text\">7203 *</td>",
            "<td class=\"number marked\">2.0 *</td>")
        .doesNotContain("data-label=\"");
  }

  @Test
  void aWideTableLabelsItsCellsAndALongOneScrolls() throws IOException {
    Table<String> table =
        Table.numbered("Row", Collections.nCopies(60, "x"))
            .text("a", x -> x)
            .text("b", x -> x)
            .text("\"c\"", x -> x);
    assertThat(drawn(table))
        .contains("class=\"table long wide\"", "data-label=\"&quot;c&quot;\">x<");
  }

  @Test
  void aTermIsDefinedOnceBelowTheFirstTableThatUsesIt() throws IOException {
    assertThat(drawn(Table.of("Sharpe", List.of("Sharpe", "ma:mgh"))))
        .containsOnlyOnce("<dt>Sharpe ratio</dt> <dd>The yearly mean of daily returns")
        .contains("<dt>ma</dt>", "<dt>mgh</dt>")
        .doesNotContain("<dt>mv</dt>");
  }
}
