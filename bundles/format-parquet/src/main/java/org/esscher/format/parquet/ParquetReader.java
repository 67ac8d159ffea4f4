package org.esscher.format.parquet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** The part that needs Apache Parquet. It gives the names of the columns, and then the rows. */
public final class ParquetReader extends ParquetFormat {
  /** Rows that repeat take next to no room in a file, but as long to read as any. */
  private static final long MOST_ROWS = 20_000_000;

  /** Makes the reader. */
  public ParquetReader() {}

  @Override
  public void scan(Path file, String sheet, Predicate<List<Object>> reader) throws IOException {
    try (ParquetFileReader parquet =
        guarded(
            () ->
                new ParquetFileReader(
                    new LocalInputFile(file),
                    ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .withCodecFactory(new Codecs())
                        .usePageChecksumVerification()
                        .build()))) {
      MessageType schema = parquet.getFileMetaData().getSchema();
      requireFlatAndSmall(parquet, schema);
      List<Cells> columns =
          columns(
              schema,
              guarded(() -> new FrameMetadata(parquet.getFileMetaData().getKeyValueMetaData())));
      Stream<Object> names =
          columns.stream().map(each -> FrameMetadata.isUnnamed(each.name()) ? "" : each.name());
      boolean more = reader.test(names.toList());
      for (int group = 0; more && group < parquet.getRowGroups().size(); group++) {
        long rows = parquet.getRowGroups().get(group).getRowCount();
        if (rows == 0) {
          continue;
        }
        List<ColumnReader> readers =
            guarded(
                () -> {
                  ColumnReadStoreImpl store =
                      new ColumnReadStoreImpl(
                          parquet.readNextRowGroup(),
                          new GroupRecordConverter(schema).getRootConverter(),
                          schema,
                          parquet.getFileMetaData().getCreatedBy());
                  return columns.stream()
                      .map(
                          each ->
                              store.getColumnReader(
                                  schema.getColumnDescription(new String[] {each.name()})))
                      .toList();
                });
        for (long row = 0; more && row < rows; row++) {
          more = reader.test(guarded(() -> nextRow(columns, readers)));
        }
      }
    }
  }

  /** Pandas stores its index last, and readers look for dates among the first columns. */
  private static List<Cells> columns(MessageType schema, FrameMetadata frame) throws IOException {
    List<Cells> columns = new ArrayList<>();
    for (Type field : schema.getFields()) {
      columns.add(new Cells(field.asPrimitiveType(), frame));
    }
    columns.sort(
        Comparator.comparing((Cells column) -> !FrameMetadata.isUnnamed(column.name()))
            .thenComparing(column -> !column.holdsDates())
            .thenComparing(column -> !(column.holdsDates() && frame.isIndex(column.name()))));
    return columns;
  }

  private static List<Object> nextRow(List<Cells> columns, List<ColumnReader> readers) {
    List<Object> row = new ArrayList<>(columns.size());
    for (int k = 0; k < columns.size(); k++) {
      row.add(columns.get(k).next(readers.get(k)));
    }
    return row;
  }

  private static void requireFlatAndSmall(ParquetFileReader parquet, MessageType schema)
      throws IOException {
    for (Type field : schema.getFields()) {
      if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
        throw new IOException(
            "its column " + field.getName() + " is nested; save it with one value in each cell");
      }
    }
    if (parquet.getRecordCount() > MOST_ROWS) {
      throw new IOException(
          "it has over 20 million rows; save only the assets and dates that you need");
    }
    if (parquet.getRowGroups().stream()
            .mapToDouble(
                group ->
                    Math.max(
                        (double) group.getTotalByteSize(),
                        (double) group.getRowCount() * schema.getFieldCount()))
            .sum()
        > MOST_BYTES) {
      throw new IOException("it unpacks to over 2 GB; split it into several files");
    }
  }

  /**
   * The library meets a damaged file with any exception at all, and takes its word for the sizes to
   * allocate.
   */
  private static <T> T guarded(Callable<T> work) throws IOException {
    try {
      return work.call();
    } catch (Codecs.Unknown codec) {
      throw new IOException(codec.getMessage(), codec);
    } catch (Exception | OutOfMemoryError | StackOverflowError failure) {
      throw new IOException(
          "it is a Parquet file that is damaged, encrypted, or too large for Java's memory; save it again, or as CSV",
          failure);
    }
  }
}
