package io.casemap.mail.internal.reading;

import io.casemap.mail.internal.header.Header;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;

/**
 * Takes a message's texts. Each is in the first of its charsets that fits all of it, or else is
 * just octets. A match never spans two texts.
 */
public interface TextSink {
  /** False spares the work of making such texts. */
  boolean wants(TextRole.Scope scope);

  /** Says where the texts that follow come from. */
  default void moveTo(TextOrigin origin) {}

  void take(TextRole role, byte[] octets, List<Charset> charsets) throws IOException;

  /**
   * Takes a text that is too long to hold, which ends when the stream is closed. Its charsets are
   * UTF-8 or none. If it turns out not to be what it seemed, the stream is never closed, and counts
   * for nothing.
   */
  OutputStream open(TextRole role, List<Charset> charsets) throws IOException;

  /** Tells of an attached message's header, whose lines are also handed out one by one. */
  default void attachedHeader(Header header) throws IOException {}

  /** False spares a reading that is the last text with its white space squeezed. */
  default boolean needsSqueezedReading() {
    return true;
  }

  /** True ends the reading of the message. */
  default boolean isSatisfied() {
    return false;
  }
}
