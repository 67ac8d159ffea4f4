package org.esscher.testkit;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.esscher.spi.TableFormat;

/** A format is shown every file, so one that claims too much would take the user's other files. */
final class TableFormatChecks {
  private static final List<String> OTHERS =
      List.of("", "d", "date,AAPL,IBM\n2026-01-21,1,2\n", "asset;weight\nPAR1;1\n");

  private TableFormatChecks() {}

  static void addTo(Checklist list, TableFormat format) {
    list.run(
        "recognition",
        () ->
            OTHERS.forEach(
                text ->
                    Checklist.expect(
                        !format.recognises(text.getBytes(StandardCharsets.UTF_8)),
                        () ->
                            "It claims a file of plain text that holds '" + text.strip() + "'.")));
  }
}
