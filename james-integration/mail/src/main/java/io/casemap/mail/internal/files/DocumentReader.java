package io.casemap.mail.internal.files;

import java.io.IOException;
import java.io.Serial;

/** Reads the files for which {@link FileKind#isDocument} holds. Thread-safe. */
public interface DocumentReader {
  /** No larger file is held in memory. */
  int LARGEST_FILE = 32 << 20;

  DocumentReader NONE =
      (file, checkpoint) -> {
        throw new Unavailable("casemap-documents is not on the class path");
      };

  /** No document can be read just now, whatever it holds. The message says why. */
  final class Unavailable extends IOException {
    @Serial private static final long serialVersionUID = 1;

    public Unavailable(String why) {
      super(why);
    }
  }

  /**
   * A bad file is no failure: it gives a document that is not whole.
   *
   * @param checkpoint is run now and then during the wait, and may throw to end it
   */
  Document read(byte[] file, Runnable checkpoint) throws Unavailable;
}
