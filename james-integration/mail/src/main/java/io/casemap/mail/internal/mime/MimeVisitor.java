package io.casemap.mail.internal.mime;

import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Header;
import java.io.IOException;
import java.io.InputStream;

/** Sees a message's pieces in order. Each method returns true to end the walk. */
public interface MimeVisitor {
  /** A part that holds no other, without its transfer encoding. */
  boolean content(ContentType type, InputStream content) throws IOException;

  /**
   * Comes first for the message, for each part and for each attached message. The depth is 0 for
   * the message, and one more within each of the others.
   */
  default void enter(Header header, int depth) {}

  /** The header of the message itself, or of a MIME part. */
  default boolean header(Header header) throws IOException {
    return false;
  }

  /** The header of an attached message. */
  default boolean attachedHeader(ContentType type, Header header) throws IOException {
    return false;
  }

  /** The preamble or the epilogue of a multipart. */
  default boolean frame(ContentType type, InputStream content) throws IOException {
    return false;
  }

  /** What lies past a limit. */
  default boolean unparsed(InputStream octets) throws IOException {
    return false;
  }
}
