package org.esscher.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Scanner;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A workbook may store a date as ISO 8601 text, in a cell of the type {@code d}. Our parser lacks
 * that type, so it gets a copy in which such cells are texts.
 */
final class IsoDateCells {
  private static final String TYPE = " t=\"d\"";
  private static final Pattern TYPED_CELL = Pattern.compile("(<(?:\\w+:)?c\\b[^<>]*)" + TYPE);

  private IsoDateCells() {}

  /** Returns that copy, if the workbook needs one. Its limits must have been checked. */
  static Optional<byte[]> asTexts(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      List<? extends ZipEntry> parts = zip.stream().filter(WorkbookLimits::isXml).toList();
      for (ZipEntry part : parts) {
        if (hasType(zip, part)) {
          return Optional.of(copy(zip, parts));
        }
      }
      return Optional.empty();
    }
  }

  private static boolean hasType(ZipFile zip, ZipEntry part) throws IOException {
    try (InputStream bytes = zip.getInputStream(part)) {
      byte[] buffer = new byte[1 << 16];
      String text = "";
      for (int count = bytes.read(buffer); count > 0; count = bytes.read(buffer)) {
        String overlap = text.substring(Math.max(0, text.length() - TYPE.length()));
        text = overlap + new String(buffer, 0, count, ISO_8859_1);
        if (text.contains(TYPE)) {
          return true;
        }
      }
      return false;
    }
  }

  private static byte[] copy(ZipFile zip, List<? extends ZipEntry> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream copy = new ZipOutputStream(bytes, ISO_8859_1)) {
      for (ZipEntry part : parts) {
        copy.putNextEntry(new ZipEntry(part.getName()));
        retype(zip.getInputStream(part), copy);
      }
    }
    return bytes.toByteArray();
  }

  private static void retype(InputStream part, OutputStream copy) throws IOException {
    try (Scanner rows = new Scanner(part, ISO_8859_1).useDelimiter("(?=<(\\w+:)?row\\b)")) {
      while (rows.hasNext()) {
        copy.write(TYPED_CELL.matcher(rows.next()).replaceAll("$1 t=\"str\"").getBytes(ISO_8859_1));
      }
    }
  }
}
