package io.casemap.embedded;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.Content;
import org.jspecify.annotations.Nullable;

/** A message's octets. Its header and its body are each fetched only if a reader gets that far. */
record StoredContent(long size, Part header, Part body) implements Content {
  /** Fetches one of the two. */
  interface Part {
    byte[] fetch() throws MailboxException;
  }

  @Override
  public InputStream getInputStream() {
    return new SequenceInputStream(new OnDemand(header), new OnDemand(body));
  }

  private static final class OnDemand extends InputStream {
    private final Part part;
    private @Nullable InputStream fetched;

    OnDemand(Part part) {
      this.part = part;
    }

    @Override
    public int read() throws IOException {
      return fetched().read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      return fetched().read(into, offset, length);
    }

    /** Netty sends as much at a time as this promises. */
    @Override
    public int available() throws IOException {
      return fetched().available();
    }

    private InputStream fetched() throws IOException {
      if (fetched == null) {
        try {
          fetched = new ByteArrayInputStream(part.fetch());
        } catch (MailboxException e) {
          throw new IOException(e.getMessage(), e);
        }
      }
      return fetched;
    }
  }
}
