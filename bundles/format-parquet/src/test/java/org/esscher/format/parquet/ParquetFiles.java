package org.esscher.format.parquet;

import io.airlift.compress.Compressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes small files with Apache Parquet's own writer, two rows to a group. */
record ParquetFiles(CompressionCodecName codec, Map<String, String> metadata)
    implements CompressionCodecFactory, CompressionCodecFactory.BytesInputCompressor {
  static final ParquetFiles PLAIN = new ParquetFiles(CompressionCodecName.UNCOMPRESSED, Map.of());

  /** Takes the fields in Parquet's notation, and what fills each row. */
  Path write(Path file, String fields, List<Consumer<Group>> rows) throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message table {" + fields + "}");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withExtraMetaData(metadata)
            .withCodecFactory(this)
            .withCompressionCodec(codec)
            .withRowGroupRowCountLimit(2)
            .build()) {
      for (Consumer<Group> filling : rows) {
        Group row = new SimpleGroup(schema);
        filling.accept(row);
        writer.write(row);
      }
    }
    return file;
  }

  /** Any other codec only lends its name to the file. */
  @Override
  public BytesInput compress(BytesInput page) throws IOException {
    byte[] plain = page.toInputStream().readAllBytes();
    return switch (codec) {
      case SNAPPY -> packed(new SnappyCompressor(), plain);
      case ZSTD -> packed(new ZstdCompressor(), plain);
      case LZ4_RAW -> packed(new Lz4Compressor(), plain);
      case GZIP -> zipped(plain);
      default -> BytesInput.from(plain);
    };
  }

  private static BytesInput packed(Compressor packer, byte[] plain) {
    byte[] room = new byte[packer.maxCompressedLength(plain.length)];
    return BytesInput.from(room, 0, packer.compress(plain, 0, plain.length, room, 0, room.length));
  }

  private static BytesInput zipped(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(bytes)) {
      zip.write(plain);
    }
    return BytesInput.from(bytes.toByteArray());
  }

  @Override
  public CompressionCodecName getCodecName() {
    return codec;
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName name) {
    return this;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
    throw new UnsupportedOperationException("Nothing is read.");
  }

  @Override
  public void release() {}
}
