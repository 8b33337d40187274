package io.casemap.james.internal.compat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStream;
import org.apache.james.transport.mailets.jsieve.delivery.SieveFailureMessageComposer;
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

  /** Gives {@code notice} the message with which James reports a failed script. */
  public static void composeFailureNotice(
      MailImpl.Builder notice, Mail mail, Exception failure, String user)
      throws ReflectiveOperationException {
    Object original = messageOf(mail);
    // James's composer throws if there is no subject, so it gets one for the time of the call.
    boolean lacksSubject = type().getMethod("getSubject").invoke(original) == null;
    if (lacksSubject) {
      type().getMethod("setSubject", String.class).invoke(original, "(no subject)");
    }
    try {
      Object message =
          SieveFailureMessageComposer.class
              .getMethod("composeMessage", Mail.class, Exception.class, String.class)
              .invoke(null, mail, failure, user);
      MailImpl.Builder.class.getMethod("mimeMessage", type()).invoke(notice, message);
    } finally {
      if (lacksSubject) {
        type().getMethod("removeHeader", String.class).invoke(original, "Subject");
      }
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
