package io.casemap.james.internal.sieve;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.james.internal.host.MimeMessages;
import io.casemap.mail.internal.header.HeaderLines;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries a mail's 8-bit header lines through James's queue, in an attribute of the mail. */
public final class RawHeaders {
  private static final Logger LOGGER = LoggerFactory.getLogger(RawHeaders.class);
  private static final AttributeName ATTRIBUTE = AttributeName.of("io.casemap.rawHeaders");

  private RawHeaders() {}

  public static void remember(Mail mail, int mostOctets) {
    try {
      List<String> raw =
          MimeMessages.headerLines(mail).stream()
              .filter(line -> !line.equals(asQueued(line)))
              .toList();
      if (!raw.isEmpty() && raw.stream().mapToLong(String::length).sum() <= mostOctets) {
        String encoded =
            raw.stream()
                .map(line -> Base64.getEncoder().encodeToString(line.getBytes(UTF_8)))
                .collect(Collectors.joining(" "));
        mail.setAttribute(new Attribute(ATTRIBUTE, AttributeValue.of(encoded)));
      }
    } catch (IOException e) {
      LOGGER.warn("Cannot read the header of {}", mail.getName(), e);
    }
  }

  static boolean areRemembered(Mail mail) {
    return mail.getAttribute(ATTRIBUTE).isPresent();
  }

  /** The whole message, with {@code firstLines} before its {@link #restoredLines}. */
  static InputStream openRestored(Mail mail, List<String> firstLines) throws IOException {
    // The body first, because writing a changed one out can change the header.
    InputStream body = MimeMessages.openBody(mail);
    List<String> lines = new ArrayList<>(firstLines);
    lines.addAll(restoredLines(mail));
    return new SequenceInputStream(HeaderLines.open(lines), body);
  }

  /** The header as it is now, with the octets put back in each line that no mailet has changed. */
  static List<String> restoredLines(Mail mail) throws IOException {
    Map<String, Deque<String>> originals = new HashMap<>();
    mail.getAttribute(ATTRIBUTE).stream()
        .flatMap(attribute -> Stream.of(attribute.getValue().value().toString().split(" ")))
        .map(encoded -> new String(Base64.getDecoder().decode(encoded), UTF_8))
        .forEach(
            line ->
                originals.computeIfAbsent(asQueued(line), first -> new ArrayDeque<>()).add(line));
    List<String> lines = new ArrayList<>();
    for (String line : MimeMessages.headerLines(mail)) {
      Deque<String> candidates = originals.get(line);
      lines.add(candidates == null || candidates.isEmpty() ? line : candidates.remove());
    }
    return lines;
  }

  private static String asQueued(String line) {
    return new String(line.getBytes(US_ASCII), US_ASCII);
  }
}
