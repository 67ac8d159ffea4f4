package org.esscher.format.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Unpacks pages in plain Java. Parquet's own codecs need Hadoop and native libraries. */
final class Codecs implements CompressionCodecFactory {
  /** Writers aim at a megabyte. */
  private static final int LARGEST_PAGE = 1 << 28;

  /** A file is packed in a way that we cannot unpack. */
  static final class Unknown extends RuntimeException {
    Unknown(CompressionCodecName codec) {
      super("it is packed with " + codec + "; save it with Snappy, Zstandard, gzip or LZ4");
    }
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Nothing is written.");
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput packed, int size) throws IOException {
        if (size > LARGEST_PAGE) {
          throw new IOException("A page is too large.");
        }
        return BytesInput.from(unpack(codec, packed.toInputStream().readAllBytes(), size));
      }

      @Override
      public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) {
        throw new UnsupportedOperationException("Pages are on the heap.");
      }

      @Override
      public void release() {}
    };
  }

  private static byte[] unpack(CompressionCodecName codec, byte[] packed, int size)
      throws IOException {
    return switch (codec) {
      case UNCOMPRESSED -> packed;
      case GZIP -> new GZIPInputStream(new ByteArrayInputStream(packed)).readNBytes(size);
      case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
      case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
      case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
      default -> throw new Unknown(codec);
    };
  }

  private static byte[] unpack(Decompressor codec, byte[] packed, int size) throws IOException {
    byte[] page = new byte[size];
    if (size > 0 && codec.decompress(packed, 0, packed.length, page, 0, size) != size) {
      throw new IOException("A page is cut short.");
    }
    return page;
  }

  @Override
  public void release() {}
}
