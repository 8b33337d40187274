package io.casemap.cli.stores;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;

/** The decoders of packed files. Each reads on through files that were joined with cat. */
final class Unpackers {
  private Unpackers() {}

  static InputStream open(Format format, InputStream in) throws IOException {
    return switch (format) {
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get();
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case XZ ->
          XZCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .setMemoryLimitKiB(MessageBuffer.LIMIT >> 9)
              .get();
      case ZSTD -> zstd(in);
      default -> throw new IllegalArgumentException(format + " is not packed");
    };
  }

  private static InputStream zstd(InputStream in) throws IOException {
    try {
      return new ZstdCompressorInputStream(in);
    } catch (LinkageError e) {
      throw new FileSystemException(
          null,
          null,
          "zstd's native library does not load here; unpack it yourself: " + e.getMessage());
    }
  }
}
