package io.casemap.jakarta;

import jakarta.mail.Message;
import jakarta.mail.MessageRemovedException;
import jakarta.mail.MessagingException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.angus.mail.imap.IMAPFolder;

/**
 * A message as the server has it, fetched in growing slices as far as it is read. Angus Mail's own
 * stream just ends when the server refuses a FETCH, and the rest would seem not to match.
 */
final class ImapStream extends InputStream {
  private final Message message;
  private InputStream slice = nullInputStream();
  private long position;
  private int nextLength = ImapFetch.FIRST_SLICE;

  ImapStream(Message message) {
    this.message = message;
  }

  @Override
  public int read() throws IOException {
    return JakartaSource.ask(this::slice).read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : JakartaSource.ask(this::slice).read(into, offset, length);
  }

  private InputStream slice() throws MessagingException, IOException {
    if (slice.available() == 0 && nextLength > 0) {
      Failures.requireOpen(message.getFolder());
      byte[] octets =
          ImapFetch.slice((IMAPFolder) message.getFolder(), message, position, nextLength);
      if (message.isExpunged()) {
        throw new MessageRemovedException();
      }
      slice = new ByteArrayInputStream(octets);
      position += octets.length;
      nextLength = octets.length == nextLength ? ImapFetch.sliceAfter(nextLength) : 0;
    }
    return slice;
  }
}
