package org.esscher.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.api.Hint;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;

/**
 * A file of separated values, in whatever encoding and with whatever separator it turns out to
 * have.
 */
final class TextSource implements Source {

  private static final int LONGEST_LINE = 2_000_000;
  private static final int SAMPLE = 1 << 18;

  /** The comma is last but for the space, because it also occurs within numbers. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

  /** The starts of so many lines show the separator, even below long titles. */
  private static final int SAMPLE_LINES = 400;

  private static final int SAMPLE_WIDTH = 1000;

  private final Path file;
  private final Charset charset;
  private final char separator;
  private final boolean padded;
  private final boolean declared;

  TextSource(Path file, Dialect dialect, Consumer<Remark> remarks) throws IOException {
    this.file = file;
    byte[] head;
    try (InputStream bytes = Files.newInputStream(file)) {
      head = bytes.readNBytes(SAMPLE);
    }
    Optional<Charset> known = marked(head).or(dialect::encoding);
    boolean legacy = known.isEmpty() && !isUtf8(file);
    charset = known.orElseGet(() -> legacy ? Encodings.of(head) : StandardCharsets.UTF_8);
    String sample = new String(head, charset).replace("\ufeff", "");
    if (sample.indexOf('\0') >= 0) {
      throw new InvalidInputException(
          "It is a binary file of an unknown kind. Save its table as CSV, xlsx or Parquet.");
    }
    if (legacy) {
      String text =
          "It is not UTF-8, and is read as %s. If names look wrong, set the encoding."
              .formatted(Encodings.name(charset));
      remarks.accept(Remark.note("encoding-assumed", text).hinting(Hint.of("encoding", "NAME")));
    }
    Matcher declaration = Pattern.compile("(?i)\"?sep=(.)\"?\\R").matcher(sample);
    declared = declaration.lookingAt();
    separator = declared ? declaration.group(1).charAt(0) : separator(sample);
    padded =
        sample.contains(separator + " \"")
            || sample.contains("\" " + separator)
            || sample.contains("\" \n")
            || sample.contains("\" \r");
  }

  /** Reads a byte-order mark, or else the zero bytes with which UTF-16 writes Latin letters. */
  private static Optional<Charset> marked(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    return Stream.of(
            "efbbbf.*=UTF-8",
            "fffe0000=UTF-32LE",
            "0000feff=UTF-32BE",
            "fffe.*=UTF-16LE",
            "feff.*=UTF-16BE",
            "(?!00)..00(?!00)..00=UTF-16LE",
            "00(?!00)..00(?!00)..=UTF-16BE")
        .map(rule -> rule.split("=", 2))
        .filter(rule -> start.matches(rule[0]))
        .map(rule -> Charset.forName(rule[1]))
        .findFirst();
  }

  private static boolean isUtf8(Path file) throws IOException {
    try (Reader text = Files.newBufferedReader(file)) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException other) {
      return false;
    }
  }

  /** Goes by the lines with digits, since titles have few, unless the table is one of words. */
  private static char separator(String sample) {
    List<String> lines =
        sample
            .lines()
            .limit(SAMPLE_LINES)
            .map(line -> line.substring(0, Math.min(line.length(), SAMPLE_WIDTH)))
            .map(line -> line.replaceAll("\"[^\"]*+\"", "0").strip())
            .toList();
    List<String> numeric =
        lines.stream().filter(line -> line.chars().anyMatch(Character::isDigit)).toList();
    char found = partingMost(numeric);
    if (found != ',' && found != ' ') {
      return found;
    }
    // Any title holds spaces and commas, so a separator that parts more lines wins over these.
    long most = Math.max(0, numeric.size() - 1);
    for (char candidate : SEPARATORS) {
      long parted = parted(candidate, lines);
      if (candidate != ' ' && parted > most) {
        found = candidate;
        most = parted;
      }
    }
    return found;
  }

  /** Takes the first separator that parts most of some lines into cells. */
  private static char partingMost(List<String> lines) {
    for (char candidate : SEPARATORS) {
      if (2 * parted(candidate, lines) >= lines.size() + (candidate == ',' ? 0 : 1)) {
        return candidate;
      }
    }
    return ',';
  }

  private static long parted(char candidate, List<String> lines) {
    return lines.stream().filter(line -> parts(candidate, line)).count();
  }

  private static boolean parts(char candidate, String line) {
    int at = line.indexOf(candidate);
    return at == 0 || (at > 0 && ",;".indexOf(line.charAt(at - 1)) < 0);
  }

  private CsvReader<CsvRecord> records(Reader text) {
    CsvRecordHandler limited =
        CsvRecordHandler.builder()
            .maxFields(MOST_COLUMNS)
            .maxFieldSize(LONGEST_CELL)
            .maxRecordSize(LONGEST_LINE)
            .build();
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(padded && separator != ' ')
        .maxBufferSize(LONGEST_LINE)
        .build(limited, text);
  }

  @Override
  public void scan(Predicate<Row> reader) throws IOException {
    BitSet none = new BitSet();
    long line = 0;
    try (BufferedReader text =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset))) {
      text.mark(1);
      if (text.read() != '\ufeff') {
        text.reset();
      }
      for (CsvRecord record : records(text)) {
        line = record.getStartingLineNumber();
        List<String> cells = record.getFields();
        if (separator == ' ') {
          cells = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        }
        Row row = new Row(line, cells, none);
        if (!row.isBlank() && !(declared && line == 1) && !reader.test(row)) {
          return;
        }
      }
    } catch (UncheckedIOException failure) {
      throw Objects.requireNonNull(failure.getCause());
    } catch (CsvParseException malformed) {
      throw new IOException(
          "after line %s a quotation mark is out of place, or a row is too large (over %s cells, %s characters in one, or %s in all)"
              .formatted(line, MOST_COLUMNS, LONGEST_CELL, LONGEST_LINE),
          malformed);
    }
  }

  @Override
  public Optional<Character> separator() {
    return Optional.of(separator);
  }

  @Override
  public String describe() {
    return Encodings.name(charset)
        + " text, separated by "
        + (separator == '\t' ? "tabs" : separator == ' ' ? "spaces" : "'" + separator + "'");
  }
}
