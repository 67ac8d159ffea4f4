package org.esscher.io.table;

import static org.esscher.numerics.internal.Figures.some;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.io.internal.FileAccess;
import org.esscher.spi.TableFormat;

/**
 * Opens what a user names as tables: a file, a pipe or an archive. What it holds decides, not its
 * ending.
 */
public final class Opener {
  /** The endings of the files that are read from a folder or an archive. */
  private static final String ENDINGS = "csv|tsv|txt|xlsx|xlsm|xls|parquet|pq|gz|zip";

  /** The kinds of file that hold no table, each with how it starts, in hexadecimal. */
  private static final List<Map.Entry<String, Pattern>> SIGNATURES =
      Vocabulary.table("signatures.txt").entrySet().stream()
          .map(kind -> Map.entry(kind.getKey(), Pattern.compile(kind.getValue().get(0))))
          .toList();

  private static final String WORKBOOK_PART = "(?i)/?xl/.*\\.xml|\\[Content_Types]\\.xml";
  private static final String STANDARD_INPUT = "-";
  private static final int HEAD = 512;
  private static final int DEEPEST = 3;
  private static final int MOST_MEMBERS = 10_000;

  private final Dialect dialect;
  private final List<TableFormat> formats;
  private final Consumer<Remark> remarks;
  private final Consumer<Table> reader;
  private Optional<String> part;
  private long room = TableFormat.MOST_BYTES;

  private Opener(
      Dialect dialect,
      List<TableFormat> formats,
      Consumer<Remark> remarks,
      Consumer<Table> reader,
      Optional<String> part) {
    this.dialect = dialect;
    this.formats = formats;
    this.remarks = remarks;
    this.reader = reader;
    this.part = part;
  }

  /**
   * Hands over each table under a name, which may end in {@code #} and a sheet or a member of an
   * archive. A table lasts only until the reader returns.
   */
  public static void forEach(
      Path name,
      Dialect dialect,
      List<TableFormat> formats,
      Consumer<Remark> remarks,
      Consumer<Table> reader) {
    Path file = fileOf(name);
    String afterHash = name.toString().substring(name.toString().lastIndexOf('#') + 1);
    Optional<String> part = file.equals(name) ? Optional.empty() : Optional.of(afterHash);
    Opener opener = new Opener(dialect, formats, remarks, reader, part);
    try {
      if (file.toString().equals(STANDARD_INPUT)) {
        opener.copy(System.in, "stdin", 0);
      } else if (Files.isRegularFile(file)) {
        opener.open(file, name.toString(), 0);
      } else {
        try (InputStream pipe =
            new FileInputStream(file.toRealPath(LinkOption.NOFOLLOW_LINKS).toFile())) {
          opener.copy(pipe, name.toString(), 0);
        }
      }
    } catch (IOException failure) {
      throw FileAccess.cannot("read", name, failure);
    }
  }

  /** Returns the file that a name such as {@code book.xlsx#Prices} stands for. */
  public static Path fileOf(Path name) {
    int hash = name.toString().lastIndexOf('#');
    return hash < 1 || Files.exists(name) ? name : Path.of(name.toString().substring(0, hash));
  }

  /** Tells whether a file in a folder or an archive is meant as a table. */
  public static boolean isTable(String fileName) {
    return fileName.matches("(?i)(?!(.*/)?(readme|licen[cs]e)[^/]*$)[^.~].*\\.(" + ENDINGS + ")");
  }

  /** Returns the last part of a name, without its endings. */
  static String stem(String name) {
    return name.replaceFirst("(?i).*\\.(" + ENDINGS + ")#", "")
        .replaceFirst(".*[/\\\\]", "")
        .replaceFirst("(?i) *(Historical Data)?(\\.(" + ENDINGS + "))+$", "");
  }

  /** Readers pass over a table several times, so what can be read only once is copied. */
  private void copy(InputStream bytes, String name, int depth) throws IOException {
    if (depth > DEEPEST) {
      throw refuse(name, "It is packed over " + DEEPEST + " times. Unpack it");
    }
    Path copy = Files.createTempFile("esscher", ".table");
    copy.toFile().deleteOnExit();
    try {
      // A channel's own transfer would swallow the failure of a packed file that is cut short.
      try (OutputStream plain = Files.newOutputStream(copy)) {
        byte[] buffer = new byte[1 << 16];
        for (int count = bytes.read(buffer); count >= 0 && room >= 0; count = bytes.read(buffer)) {
          plain.write(buffer, 0, count);
          room -= count;
        }
      }
      open(copy, name, depth);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private void open(Path file, String name, int depth) throws IOException {
    if (room < 0 || Files.size(file) > TableFormat.MOST_BYTES) {
      throw refuse(name, "It is larger than 2 GB, unpacked. Split it into several files");
    }
    byte[] head;
    try (InputStream bytes = Files.newInputStream(file)) {
      head = bytes.readNBytes(HEAD);
    }
    String start = HexFormat.of().formatHex(head);
    Optional<TableFormat> format =
        formats.stream().filter(each -> each.recognises(head.clone())).findFirst();
    boolean zipped = start.startsWith("504b0304");
    if (format.isEmpty() && start.startsWith("1f8b")) {
      try (InputStream packed = Files.newInputStream(file);
          InputStream bytes = new GZIPInputStream(packed)) {
        copy(bytes, name, depth + 1);
      }
    } else if (format.isPresent() || !zipped || !openArchive(file, name, depth)) {
      Consumer<Remark> own = remark -> remarks.accept(remark.about(name));
      Source source;
      try {
        source =
            format.isPresent()
                ? new FormatSource(format.get(), file, part, own)
                : zipped ? new WorkbookSource(file, part, own) : text(file, start, own);
      } catch (InvalidInputException wrong) {
        throw new InvalidInputException(name + ": " + wrong.getMessage(), wrong);
      }
      reader.accept(new Table(name, stem(name), source, source::scan, dialect, own));
    }
  }

  private Source text(Path file, String start, Consumer<Remark> own) throws IOException {
    for (Map.Entry<String, Pattern> kind : SIGNATURES) {
      if (kind.getValue().matcher(start).lookingAt()) {
        throw new InvalidInputException(
            "It is " + kind.getKey() + ". Save its table as CSV, xlsx or Parquet.");
      }
    }
    return new TextSource(file, dialect, own);
  }

  /** Reads the members of a zip file, and tells whether it is an archive and not a workbook. */
  private boolean openArchive(Path file, String name, int depth) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      if (zip.size() > MOST_MEMBERS) {
        throw refuse(name, "It holds over " + MOST_MEMBERS + " files. Give fewer");
      }
      if (Stream.of("mimetype", "xl/workbook.bin", "word/document.xml", "Index/Document.iwa")
          .anyMatch(marker -> zip.getEntry(marker) != null)) {
        throw refuse(
            name,
            "It is an OpenDocument, xlsb, Word or Numbers file. Save its table as CSV or xlsx");
      }
      if (zip.stream().anyMatch(member -> member.getName().matches(WORKBOOK_PART))) {
        return false;
      }
      List<String> members = members(zip, name);
      // The name has been used up, and is no sheet of a member.
      part = Optional.empty();
      for (String member : members) {
        try (CheckedInputStream bytes =
            new CheckedInputStream(zip.getInputStream(zip.getEntry(member)), new CRC32())) {
          copy(bytes, fileOf(Path.of(name)) + "#" + member, depth + 1);
          if (bytes.getChecksum().getValue() != zip.getEntry(member).getCrc()) {
            throw new ZipException("wrong checksum");
          }
        }
      }
      return true;
    } catch (IllegalArgumentException badName) {
      throw new ZipException(badName.getMessage());
    }
  }

  private List<String> members(ZipFile zip, String name) {
    List<String> all =
        zip.stream()
            .map(ZipEntry::getName)
            .filter(member -> !member.matches("(?s).*/|(.*/)?\\.[^/]*"))
            .sorted()
            .toList();
    Predicate<String> isWanted =
        part.isPresent()
            ? member -> stem(member).equals(stem(part.get()))
            : member -> all.size() == 1 || isTable(member);
    List<String> tables = all.stream().filter(isWanted).toList();
    if (tables.isEmpty()) {
      throw refuse(
          name,
          "It holds no such table%s. Name one as FILE#MEMBER"
              .formatted(all.isEmpty() ? "" : "; its files are " + some(all)));
    }
    if (part.isEmpty() && tables.size() < all.size()) {
      List<String> others = all.stream().filter(member -> !isTable(member)).toList();
      String text = "These files are no tables, and are left out: " + some(others) + ".";
      remarks.accept(Remark.note("files-left-out", text).about(name));
    }
    return tables;
  }

  private static InvalidInputException refuse(String name, String causeAndRemedy) {
    return new InvalidInputException(name + ": " + causeAndRemedy + ".");
  }
}
