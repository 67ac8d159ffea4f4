package org.esscher.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.esscher.api.InvalidInputException;

/**
 * Unpacks a workbook once, in constant memory, and refuses one that would exhaust the parser's. The
 * sizes that a zip file declares cannot be trusted.
 */
final class WorkbookLimits {
  private static final long MOST_BYTES = 1L << 30;

  /** For the parts that the parser holds whole: shared strings and styles. */
  private static final long MOST_HELD_BYTES = 32L << 20;

  private static final int MOST_PARTS = 10_000;
  private static final int DEEPEST = 100;
  private static final int LONGEST_TEXT = 200_000;
  private static final int MOST_TAGS_IN_A_ROW = 200_000;

  private long total;

  private WorkbookLimits() {}

  static void check(Path file) throws IOException {
    WorkbookLimits limits = new WorkbookLimits();
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      require(zip.size() <= MOST_PARTS, "has over " + MOST_PARTS + " parts");
      for (ZipEntry part : zip.stream().filter(WorkbookLimits::isXml).toList()) {
        boolean streamed =
            part.getName().matches("(?is).*(worksheets|pivot|calcChain|externalLinks).*");
        try (InputStream bytes = zip.getInputStream(part)) {
          limits.check(bytes, streamed ? MOST_BYTES : MOST_HELD_BYTES);
        }
      }
    }
  }

  static boolean isXml(ZipEntry part) {
    return part.getName().matches("(?is).*\\.(xml|rels)");
  }

  private void check(InputStream bytes, long most) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long size = 0;
    int depth = 0;
    int run = 0;
    int tags = 0;
    byte last = 0;
    for (int count = bytes.read(buffer); count > 0; count = bytes.read(buffer)) {
      for (int i = 0; i < count; last = buffer[i++]) {
        byte next = buffer[i];
        run = next == '<' ? 0 : run + 1;
        if (last == '<' && next != '?' && next != '!') {
          depth += next == '/' ? -1 : 1;
          // A row lies at depth 3, within the sheet and its data.
          tags = depth <= 3 ? 0 : tags + 1;
        } else if (last == '/' && next == '>') {
          depth--;
        }
      }
      size += count;
      total += count;
      require(
          total <= MOST_BYTES && size <= most,
          "unpacks to over 1 GB, or to over 32 MB of shared text or styles");
      require(depth <= DEEPEST, "is nested over " + DEEPEST + " deep");
      require(
          run <= LONGEST_TEXT && tags <= MOST_TAGS_IN_A_ROW,
          "has a cell or a row larger than any spreadsheet writes");
    }
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new InvalidInputException(
          "The workbook " + fault + ". Save the sheet that you need as CSV.");
    }
  }
}
