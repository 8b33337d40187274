package io.casemap.mail.internal.files;

import java.io.IOException;
import java.io.Serial;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Reads the files for which {@link FileKind#isDocument} holds. Thread-safe. */
public interface DocumentReader {
  /** No larger file is read. */
  int LARGEST_FILE = 32 << 20;

  DocumentReader NONE =
      (file, checkpoint) -> {
        throw new Unavailable("casemap-documents is not on the class path");
      };

  /** A document cannot be read just now, but may be later. The message says why. */
  final class Unavailable extends IOException {
    @Serial private static final long serialVersionUID = 1;

    public Unavailable(String why) {
      super(why);
    }
  }

  /**
   * A file that can never be read is no failure: it gives a document that is not whole. A {@link
   * CharsetSample} gives one piece, whose text is the name of its likely charset, or no piece.
   *
   * @param checkpoint is run now and then during the wait, and may throw to end it
   */
  Document read(ByteBuffer file, Runnable checkpoint) throws Unavailable;

  /** What {@link #read} would return or throw without an extraction. */
  default Optional<Document> known(ByteBuffer file) throws Unavailable {
    return Optional.empty();
  }

  /** The extraction of this file, which may go on after a checkpoint has ended the wait for it. */
  default Optional<CompletableFuture<Document>> underWay(ByteBuffer file) {
    return Optional.empty();
  }

  /** Why no document can be read, if that is still so. It may block to find out. */
  default Optional<String> problem() {
    return Optional.empty();
  }
}
