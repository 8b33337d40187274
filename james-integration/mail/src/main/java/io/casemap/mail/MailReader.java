package io.casemap.mail;

import io.casemap.Collation;
import io.casemap.internal.BoundedCache;
import io.casemap.mail.internal.files.Spool;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.mail.internal.query.Evaluator;
import io.casemap.mail.internal.query.ReadingOptions;
import io.casemap.mail.internal.text.Profile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Set;

/**
 * Reads messages for searching, with the answers that the James plugin gives. Immutable and
 * thread-safe. It keeps its recent queries compiled, so use one reader for many messages.
 *
 * <pre>{@code
 * MailReader reader = MailReader.using(Collation.UNICODE_CASEMAP);
 * Mail mail = reader.read(Files.readAllBytes(file));
 * List<Hit> hits = mail.hits(Query.parse("from:anna köln"));
 * }</pre>
 */
public final class MailReader {
  private final ReadingOptions options;
  private final BoundedCache<Query, Evaluator> compiled = BoundedCache.ofEntries(256);

  private MailReader(ReadingOptions options) {
    this.options = options;
  }

  /** Returns a reader for a collation. A search for text throws if that has no substrings. */
  public static MailReader using(Collation collation) {
    return new MailReader(ReadingOptions.of(collation));
  }

  /**
   * Returns a copy that reads mail as the plugin does with this {@code profile}: "standard", which
   * is the default, or "forgiving". The collation stays.
   *
   * @throws IllegalArgumentException if there is no such profile
   */
  public MailReader withProfile(String name) {
    return new MailReader(options.withProfile(Profile.named(name)));
  }

  /**
   * Returns a copy that reads unlabelled 8-bit text, where it is not UTF-8, in this charset instead
   * of windows-1252. With "none" such text is compared as octets.
   *
   * @throws IllegalArgumentException if the label is unknown
   */
  public MailReader withFallbackCharset(String label) {
    return new MailReader(options.withFallbackCharset(label));
  }

  /**
   * Returns a copy that looks this far into attached files: "names", "text", which is the default,
   * or "all", which adds documents such as PDF and Office files.
   *
   * @throws IllegalArgumentException if the value is none of these
   * @throws IllegalStateException for "all", if casemap-documents is not on the path
   */
  public MailReader withAttachments(String depth) {
    return new MailReader(options.withAttachments(depth));
  }

  /** Takes any octets, however malformed they are. The array is copied. */
  public Mail read(byte[] message) {
    return new Mail(this, ByteBuffer.wrap(message.clone()), Set.of(), "");
  }

  /**
   * Reads the stream to its end, and leaves it open. A message of over 16 MiB or a 32nd of the heap
   * is kept in a temporary file, until the result is garbage.
   */
  public Mail read(InputStream message) throws IOException {
    return new Mail(this, Spool.read(message, Integer.MAX_VALUE), Set.of(), "");
  }

  MailMessage open(MessageSource source) {
    return options.open(source);
  }

  Evaluator compile(Query query) {
    return compiled.get(query, first -> options.compile(query));
  }
}
