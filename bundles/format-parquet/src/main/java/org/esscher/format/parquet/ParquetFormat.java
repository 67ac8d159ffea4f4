package org.esscher.format.parquet;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.io.internal.PrivateLibrary;
import org.esscher.spi.TableFormat;

/** Reads Parquet files. The library that does it is loaded with the first such file. */
@ServiceProvider(value = TableFormat.class, resolution = Resolution.OPTIONAL)
public class ParquetFormat implements TableFormat {
  /** Makes the plug-in. */
  public ParquetFormat() {}

  @Override
  public String id() {
    return "parquet";
  }

  @Override
  public String description() {
    return "Apache Parquet, as pandas, Polars, R and Spark write it";
  }

  @Override
  public boolean recognises(byte[] head) {
    return HexFormat.of().formatHex(head).matches("50415231[01].*");
  }

  @Override
  public void scan(Path file, String sheet, Predicate<List<Object>> reader) throws IOException {
    try {
      Loaded.READER.scan(file, sheet, reader);
    } catch (LinkageError failure) {
      // The codecs' classes fail as they start, and again whenever they are used after that.
      if (!lacksUnsafe(failure)) {
        throw failure;
      }
      throw new InvalidInputException(
          "Unpacking a Parquet file needs sun.misc.Unsafe, which this Java denies. Give Java the option --sun-misc-unsafe-memory-access=allow, or save the file with gzip or unpacked.",
          failure);
    }
  }

  private static boolean lacksUnsafe(LinkageError failure) {
    Throwable cause = failure.getCause();
    return cause != null
        && Stream.of(cause.getStackTrace())
            .anyMatch(call -> call.getClassName().equals("sun.misc.Unsafe"));
  }

  private static final class Loaded {
    private static final TableFormat READER =
        PrivateLibrary.format(new ParquetFormat(), "ParquetReader");
  }
}
