package org.esscher.testkit;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.esscher.spi.TableFormat;

/** A format is shown every file, so one that claims too much would take the user's other files. */
record TableFormatChecks(TableFormat format) {
  private static final List<String> OTHERS =
      List.of("", "d", "date,AAPL,IBM\n2026-01-21,1,2\n", "asset;weight\nPAR1;1\n");

  void addTo(Checklist list) {
    list.run("recognition", () -> OTHERS.forEach(this::checkIgnores));
  }

  private void checkIgnores(String text) {
    Checklist.expect(
        !format.recognises(text.getBytes(StandardCharsets.UTF_8)),
        "It claims a file of plain text that holds '" + text.strip() + "'.");
  }
}
