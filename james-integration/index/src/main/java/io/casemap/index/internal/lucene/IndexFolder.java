package io.casemap.index.internal.lucene;

import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.MessageIndex.Discarded;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.RateLimiter;
import org.apache.lucene.util.IOUtils;

/** The folder of an index: private, locked, and holding a sound index of our format or none. */
record IndexFolder(Directory directory, Lock lock) implements Closeable {
  static final String FORMAT = "casemap.format";
  private static final int BYTES_BETWEEN_PAUSES = 256 << 10;

  /** Only these are ever deleted, in case the folder holds something else too. */
  private static final Pattern LUCENE_FILE =
      Pattern.compile(
          "(pending_)?segments_[0-9a-z]+|_[0-9a-z]+(_\\w+)?\\.(cfe|cfs|si|fnm|fd[mtx]|ti[mp]|tmd|doc|pos|psm|dv[dm]|liv|tmp)");

  static IndexFolder open(Path path, IndexFormat format, Consumer<Discarded> discarded)
      throws IOException {
    Files.createDirectories(path);
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
      } catch (FileSystemException e) {
        throw new IOException(path + " cannot be made private; name a new folder inside it", e);
      }
    }
    // Not mapped into memory, where reading a file that has been cut short can end the JVM.
    Directory directory = new NIOFSDirectory(path);
    Lock lock = null;
    try {
      lock = directory.obtainLock("casemap.lock");
      Optional<Discarded> fault = fault(directory, format);
      if (fault.isPresent()) {
        discarded.accept(fault.get());
        for (String file : directory.listAll()) {
          if (LUCENE_FILE.matcher(file).matches()) {
            directory.deleteFile(file);
          }
        }
      }
      return new IndexFolder(directory, lock);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(lock, directory);
      throw e;
    }
  }

  /** Reads every checksum, since a damaged file could give wrong answers without an error. */
  private static Optional<Discarded> fault(Directory directory, IndexFormat format)
      throws IOException {
    if (!DirectoryReader.indexExists(directory)) {
      return Optional.empty();
    }
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      String found = reader.getIndexCommit().getUserData().get(FORMAT);
      if (found == null) {
        throw new IOException("the folder holds another program's index");
      }
      if (!found.equals(format.description())) {
        return Optional.of(new Discarded(true, "it was made for " + found));
      }
      for (LeafReaderContext segment : reader.leaves()) {
        segment.reader().checkIntegrity();
      }
      return Optional.empty();
    } catch (CorruptIndexException
        | EOFException
        | NoSuchFileException
        | FileNotFoundException
        | IndexFormatTooOldException
        | IndexFormatTooNewException
        | RuntimeException e) {
      return Optional.of(new Discarded(false, "it is damaged: " + e.getMessage()));
    }
  }

  /** Reads the checksums of an open reader's files. Lucene's own check cannot be slowed. */
  void verify(DirectoryReader reader, RateLimiter limiter) throws IOException {
    for (LeafReaderContext segment : reader.leaves()) {
      for (String file : ((SegmentReader) segment.reader()).getSegmentInfo().info.files()) {
        try (ChecksumIndexInput input = directory.openChecksumInput(file, IOContext.READONCE)) {
          long left = input.length() - CodecUtil.footerLength();
          for (; left > 0; left -= BYTES_BETWEEN_PAUSES) {
            long step = Math.min(left, BYTES_BETWEEN_PAUSES);
            input.skipBytes(step);
            limiter.pause(step);
          }
          CodecUtil.checkFooter(input);
        }
      }
    }
  }

  /** Throws if the files have been deleted, which their open readers would not notice. */
  long bytes() throws IOException {
    lock.ensureValid();
    long bytes = 0;
    for (String file : directory.listAll()) {
      try {
        bytes += directory.fileLength(file);
      } catch (NoSuchFileException | FileNotFoundException merged) {
        // It has gone since it was listed.
      }
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(lock, directory);
  }
}
