package org.esscher.format.parquet;

import com.google.flatbuffers.FlatBufferBuilder;
import io.airlift.compress.Compressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.TimeUnit;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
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

  /**
   * Returns the schema that Arrow's writers add to a file, for columns of instants in some zones.
   */
  static String arrowSchema(Map<String, String> zones) {
    FlatBufferBuilder builder = new FlatBufferBuilder();
    int[] fields = new int[zones.size()];
    int count = 0;
    for (Map.Entry<String, String> column : zones.entrySet()) {
      int name = builder.createString(column.getKey());
      int type =
          Timestamp.createTimestamp(
              builder, TimeUnit.MILLISECOND, builder.createString(column.getValue()));
      fields[count++] = Field.createField(builder, name, true, Type.Timestamp, type, 0, 0, 0);
    }
    int schema =
        Schema.createSchema(
            builder, Endianness.Little, Schema.createFieldsVector(builder, fields), 0, 0);
    builder.finish(
        Message.createMessage(builder, MetadataVersion.V5, MessageHeader.Schema, schema, 0, 0));
    byte[] message = builder.sizedByteArray();
    ByteBuffer framed = ByteBuffer.allocate(8 + message.length).order(ByteOrder.LITTLE_ENDIAN);
    return Base64.getEncoder()
        .encodeToString(framed.putInt(-1).putInt(message.length).put(message).array());
  }

  /** Rewrites a file's footer, so that each of its groups claims some number of rows. */
  static Path claimingRows(Path file, long rows) throws IOException {
    byte[] old = Files.readAllBytes(file);
    int size = ByteBuffer.wrap(old).order(ByteOrder.LITTLE_ENDIAN).getInt(old.length - 8);
    int start = old.length - 8 - size;
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(old, start, size));
    footer.getRow_groups().forEach(group -> group.setNum_rows(rows));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(old, 0, start);
    Util.writeFileMetaData(footer, bytes);
    bytes.write(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.size() - start).array());
    bytes.write(old, old.length - 4, 4);
    return Files.write(file, bytes.toByteArray());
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
