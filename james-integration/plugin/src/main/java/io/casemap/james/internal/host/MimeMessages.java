package io.casemap.james.internal.host;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.apache.james.server.core.MimeMessageInputStream;
import org.apache.mailet.Mail;

/**
 * The calls that name MimeMessage, which is in javax.mail on James 3.8 and in jakarta.mail on 3.9.
 * They go through reflection, so that one jar links against both.
 */
public final class MimeMessages {
  private MimeMessages() {}

  /** The header's fields, each with its name and its folding. */
  public static List<String> headerLines(Mail mail) throws IOException {
    try {
      Enumeration<?> lines =
          (Enumeration<?>) type().getMethod("getAllHeaderLines").invoke(messageOf(mail));
      return Collections.list(lines).stream().map(String::valueOf).toList();
    } catch (ReflectiveOperationException e) {
      throw new IOException("cannot read the header", e);
    }
  }

  /** The octets after the header, with any change that a mailet has made. */
  public static InputStream openBody(Mail mail) throws IOException {
    try {
      InputStream message =
          new BufferedInputStream(
              MimeMessageInputStream.class.getConstructor(type()).newInstance(messageOf(mail)));
      skipHeader(message);
      return message;
    } catch (ReflectiveOperationException e) {
      throw new IOException("cannot read the body", e);
    }
  }

  private static void skipHeader(InputStream message) throws IOException {
    int lineEnds = 1;
    while (lineEnds < 2) {
      int octet = message.read();
      lineEnds = octet < 0 ? 2 : octet == '\n' ? lineEnds + 1 : octet == '\r' ? lineEnds : 0;
    }
  }

  private static Object messageOf(Mail mail) throws ReflectiveOperationException {
    return Mail.class.getMethod("getMessage").invoke(mail);
  }

  private static Class<?> type() throws NoSuchMethodException {
    return Mail.class.getMethod("getMessage").getReturnType();
  }
}
