package io.casemap.jakarta;

import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.angus.mail.iap.Response;
import org.eclipse.angus.mail.iap.ResponseHandler;
import org.eclipse.angus.mail.imap.protocol.BODY;
import org.eclipse.angus.mail.imap.protocol.FetchResponse;
import org.eclipse.angus.mail.imap.protocol.IMAPProtocol;
import org.eclipse.angus.mail.imap.protocol.RFC822DATA;
import org.jspecify.annotations.Nullable;

/**
 * A stream of Angus Mail's that fails when the server refuses a FETCH. Left alone it just ends
 * there, and the rest of the message would seem not to match.
 */
final class FetchedStream extends InputStream {
  private final IMAPProtocol connection;
  private final InputStream in;

  FetchedStream(IMAPProtocol connection, MailCall<InputStream> open) throws IOException {
    this.connection = connection;
    this.in = watching(connection, open);
  }

  @Override
  public int read() throws IOException {
    return in.available() > 0 ? in.read() : watching(connection, in::read);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    return watching(connection, () -> in.read(buffer, offset, length));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static <T> T watching(IMAPProtocol connection, MailCall<T> read) throws IOException {
    Replies replies = new Replies();
    connection.addResponseHandler(replies);
    try {
      T result = read.get();
      if (replies.status != null && !(replies.status.isOK() && replies.hadOctets)) {
        throw new MessagingException("the server did not send a message: " + replies.status);
      }
      return result;
    } catch (MessagingException e) {
      throw new IOException(e);
    } finally {
      connection.removeResponseHandler(replies);
    }
  }

  /** The replies to this thread's commands. Handlers run in the thread that sent the command. */
  private static final class Replies implements ResponseHandler {
    private final Thread reader = Thread.currentThread();
    private @Nullable Response status;
    private boolean hadOctets;

    @Override
    public void handleResponse(Response response) {
      if (!Thread.currentThread().equals(reader)) {
        return;
      }
      if (response instanceof FetchResponse fetch) {
        hadOctets |= fetch.getItem(BODY.class) != null || fetch.getItem(RFC822DATA.class) != null;
      } else if (response.isTagged() && status == null) {
        status = response;
      }
    }
  }
}
