package io.casemap.sieve;

import java.io.IOException;
import java.io.InputStream;

/**
 * For a {@code MailAdapter} to implement if it has its message's octets. Without them, headers are
 * decoded from the adapter's strings, and {@code body} can only do a plain {@code :contains}.
 *
 * <pre>{@code
 * class SpoolAdapter extends MyAdapter implements RawMessage {
 *   public InputStream openMessage() throws IOException {
 *     return Files.newInputStream(spoolFile);
 *   }
 * }
 * }</pre>
 *
 * <p>A keep, fileinto or redirect that follows an edit of the header is one too, and opens the
 * message as it is to be stored or sent.
 */
public interface RawMessage {
  /** Opens the whole message, header first. It may be called several times; the caller closes. */
  InputStream openMessage() throws IOException;
}
