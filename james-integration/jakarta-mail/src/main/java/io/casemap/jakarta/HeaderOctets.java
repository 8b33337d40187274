package io.casemap.jakarta;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import io.casemap.mail.internal.mime.MessageSource;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimePart;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;

/**
 * Gets a header's octets back from Jakarta Mail's strings. These have one char for each octet,
 * unless the session has mail.mime.allowutf8 and the message was parsed whole.
 */
final class HeaderOctets {
  private static final char REPLACEMENT = '\uFFFD';
  private static final String SETTING = "mail.mime.allowutf8";

  private HeaderOctets() {}

  /** The header block, with its closing empty line. */
  static InputStream of(MimePart part) throws MessagingException {
    return MessageSource.headerOf(lines(part));
  }

  /** With one char for each octet. */
  static List<String> lines(MimePart part) throws MessagingException {
    List<String> lines = Collections.list(part.getAllHeaderLines());
    return part instanceof MimeMessage message && isDecoded(message)
        ? lines.stream().map(line -> encode(line, message)).toList()
        : lines;
  }

  private static String encode(String line, Message message) {
    // A program that fetches the header of an IMAP message again gets it undecoded.
    boolean undecoded =
        Angus.isImap(message)
            && line.chars().allMatch(c -> c <= 0xFF)
            && Utf8.isValid(line.getBytes(ISO_8859_1));
    return undecoded ? line : new String(line.getBytes(UTF_8), ISO_8859_1);
  }

  /** Whether decoding has replaced octets that are not UTF-8, which an IMAP server still has. */
  static boolean areLost(Message message) throws MessagingException {
    return Angus.isImap(message)
        && message instanceof MimeMessage mime
        && isDecoded(mime)
        && Collections.list(mime.getAllHeaderLines()).stream()
            .anyMatch(line -> line.indexOf(REPLACEMENT) >= 0);
  }

  private static boolean isDecoded(MimeMessage message) {
    Session session = message.getSession();
    // The value may be a Boolean, which getProperty does not return.
    return session != null
        && (Boolean.parseBoolean(session.getProperty(SETTING))
            || Boolean.TRUE.equals(session.getProperties().get(SETTING)))
        && (Angus.isImap(message) ? AngusImap.isInMemory(message) : !Angus.isPop3(message));
  }
}
