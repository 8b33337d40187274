package io.casemap.documents.internal.child;

import java.io.IOException;
import java.io.InputStream;

/** Takes what an archive or a winmail.dat holds. */
interface Members {
  /** Opens a member, and throws if it cannot be read. */
  interface Content {
    InputStream open() throws IOException;
  }

  /**
   * Throws only if no further member is wanted.
   *
   * @param name "" for a file that is the holder's own content
   */
  void file(String name, Content content) throws IOException;

  /** The holder's own plain text. */
  void text(String text);
}
