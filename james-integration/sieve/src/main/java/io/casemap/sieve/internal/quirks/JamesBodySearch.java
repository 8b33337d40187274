package io.casemap.sieve.internal.quirks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.internal.Utf8;
import io.casemap.internal.search.SubstringFinder;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.mime.Entity;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.mail.internal.transfer.DecodedStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UnsupportedEncodingException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.MimeIOException;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;

/**
 * James's answer to a body :contains without a comparator. The server and the dry run both take it
 * from here, so that they agree. A test in the plugin compares it with James's own.
 *
 * <p>James gives mime4j the body as if it were a whole message, so the first paragraph counts as a
 * header. Case counts. All keys must be found, each in what the search for the last has left
 * unread. A single key is also looked for in the parts as they really are.
 */
public final class JamesBodySearch {
  private static final MimeConfig LENIENT =
      MimeConfig.custom().setMaxLineLen(-1).setMaxHeaderLen(-1).build();
  private static final int CHUNK = 1024;

  private JamesBodySearch() {}

  /** Why such a test may not do what its author expects, as a clause for a warning. */
  static Optional<String> shortcoming(List<String> types, List<String> keys) {
    if (keys.size() > 1) {
      return Optional.of("a list of several keys hardly ever matches");
    }
    if (types.stream().anyMatch(type -> !type.matches("[^A-Z/]+/[^A-Z/]+"))) {
      return Optional.of("it needs a full type in lower case, such as \"text/plain\"");
    }
    String key = keys.get(0);
    boolean cased = !key.toLowerCase(Locale.ROOT).equals(key.toUpperCase(Locale.ROOT));
    return cased ? Optional.of("it tells upper case from lower case") : Optional.empty();
  }

  public static boolean contains(
      MailMessage message, String transform, List<String> content, List<String> keys)
      throws IOException {
    boolean raw = transform.equals(":raw");
    List<String> types = transform.equals(":content") ? content : List.of(ContentType.PLAIN_TEXT);
    if (!raw
        && keys.size() == 1
        && BodyParts.content(
            message,
            types.stream().filter(type -> type.matches("text/[^A-Z]+")).toList(),
            BodyParts.containingAny(Collation.OCTET, keys))) {
      return true;
    }
    try (InputStream in = message.source().open()) {
      InputStream body = bodyOf(Entity.read(in, message.rules().headerOctets()));
      for (String key : keys) {
        if (!(raw ? isIn(new InputStreamReader(body, UTF_8), key) : isInParts(body, types, key))) {
          return false;
        }
      }
      return true;
    }
  }

  /** As JavaMail gives it: without its transfer encoding, even for :raw. */
  private static InputStream bodyOf(Entity entity) {
    return ContentType.of(entity.header(), ContentType.PLAIN_TEXT).isMultipart()
        ? entity.body()
        : DecodedStream.of(entity.body(), entity.header().first("Content-Transfer-Encoding"));
  }

  private static boolean isInParts(InputStream body, List<String> types, String key)
      throws IOException {
    MimeTokenStream parser = new MimeTokenStream(LENIENT);
    try {
      parser.parse(body);
      for (EntityState state = parser.next();
          state != EntityState.T_END_OF_STREAM;
          state = parser.next()) {
        if (state == EntityState.T_BODY
            && types.contains(parser.getBodyDescriptor().getMimeType())
            && isIn(parser.getReader(), key)) {
          return true;
        }
      }
      return false;
    } catch (MimeException
        | MimeIOException
        | UnsupportedEncodingException
        | IllegalArgumentException
        | IllegalStateException unreadableForJames) {
      return false;
    }
  }

  private static boolean isIn(Reader text, String key) throws IOException {
    SubstringFinder.Progress search = new SubstringFinder(Utf8.encode(key)).start();
    char[] chunk = new char[CHUNK];
    for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
      String piece = new String(chunk, 0, count);
      if (count > 0 && Character.isHighSurrogate(chunk[count - 1])) {
        piece += (char) text.read();
      }
      byte[] octets = Utf8.encode(piece);
      search.update(octets, octets.length);
      if (search.found()) {
        return true;
      }
    }
    return false;
  }
}
