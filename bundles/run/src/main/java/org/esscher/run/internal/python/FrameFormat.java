package org.esscher.run.internal.python;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.esscher.spi.TableFormat;

/**
 * The columns of a data frame, as the Python package hands them over. After the mark come the
 * numbers of header rows, rows and columns; each header row as texts; and each column as {@code N}
 * and doubles, or {@code T} and texts. Texts are a length and UTF-8, parted by zero bytes. All is
 * little-endian.
 */
public final class FrameFormat implements TableFormat {
  /** A column with such a heading holds the assets' names, in place of the frame's index. */
  static final List<String> ASSET_HEADINGS =
      List.of("asset", "ticker", "symbol", "permno", "id", "code", "name");

  private static final String MARK = "\0esscher-frame\0";

  @Override
  public String id() {
    return "frame";
  }

  @Override
  public boolean recognises(byte[] head) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(MARK);
  }

  @Override
  public void scan(Path file, String sheet, Predicate<List<Object>> reader) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(file))
            .order(ByteOrder.LITTLE_ENDIAN)
            .position(MARK.length());
    int headers = bytes.getInt();
    int rows = bytes.getInt();
    int width = bytes.getInt();
    boolean more = true;
    for (int row = 0; row < headers && more; row++) {
      more = reader.test(List.of((Object[]) texts(bytes)));
    }
    List<IntFunction<Object>> columns = new ArrayList<>();
    while (more && columns.size() < width) {
      columns.add(column(bytes, rows));
    }
    for (int row = 0; row < rows && more; row++) {
      List<Object> cells = new ArrayList<>(width);
      for (IntFunction<Object> column : columns) {
        cells.add(column.apply(row));
      }
      more = reader.test(cells);
    }
  }

  private static IntFunction<Object> column(ByteBuffer bytes, int rows) {
    if (bytes.get() == 'T') {
      String[] texts = texts(bytes);
      return row -> texts[row];
    }
    int start = bytes.position();
    bytes.position(start + Double.BYTES * rows);
    return row -> bytes.getDouble(start + Double.BYTES * row);
  }

  private static String[] texts(ByteBuffer bytes) {
    byte[] joined = new byte[bytes.getInt()];
    bytes.get(joined);
    return new String(joined, StandardCharsets.UTF_8).split("\0", -1);
  }
}
