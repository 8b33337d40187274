package io.casemap.james.internal.host;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.james.server.core.MailImpl;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * James 3.8 and 3.9 turn the 8-bit octets of a header into question marks when they queue a mail.
 * This carries those lines through the queue, in an attribute of the mail. Neither method fails a
 * mail: after an error it goes on as it would in stock James.
 */
public final class RawHeaders {
  private static final Logger LOGGER = LoggerFactory.getLogger(RawHeaders.class);
  private static final AttributeName ATTRIBUTE = AttributeName.of("io.casemap.rawHeaders");

  private RawHeaders() {}

  /** Saves the 8-bit header lines in an attribute. Call it before the mail is queued. */
  public static void remember(Mail mail, int mostOctets) {
    try {
      List<String> lines = MailOctets.headerLines(mail);
      Set<String> garbled =
          lines.stream()
              .filter(RawHeaders::isEightBit)
              .map(RawHeaders::asQueued)
              .collect(Collectors.toSet());
      // A line that was sent with question marks is kept too, or it could get another's text.
      List<String> raw = lines.stream().filter(line -> garbled.contains(asQueued(line))).toList();
      if (!raw.isEmpty() && raw.stream().mapToLong(String::length).sum() <= mostOctets) {
        String encoded =
            raw.stream()
                .map(line -> Base64.getEncoder().encodeToString(line.getBytes(UTF_8)))
                .collect(Collectors.joining(" "));
        mail.setAttribute(new Attribute(ATTRIBUTE, AttributeValue.of(encoded)));
      }
    } catch (IOException | RuntimeException | Error e) {
      LOGGER.warn("Cannot read the header of {}", mail.getName(), e);
    }
  }

  /** Puts the octets back into each line that no mailet has changed, for the mail to be stored. */
  public static void restore(Mail mail) {
    try {
      List<String> lines = restoredLines(mail);
      if (lines.stream().anyMatch(RawHeaders::isEightBit) && mail instanceof MailImpl queued) {
        MailOctets.setMessage(queued, MailOctets.open(mail, lines));
      }
    } catch (IOException | RuntimeException | Error e) {
      LOGGER.warn("Cannot restore the header of {}", mail.getName(), e);
    }
  }

  private static List<String> restoredLines(Mail mail) throws IOException {
    Map<String, Deque<String>> originals = new HashMap<>();
    mail.getAttribute(ATTRIBUTE).stream()
        .flatMap(attribute -> Stream.of(attribute.getValue().value().toString().split(" ")))
        .map(encoded -> new String(Base64.getDecoder().decode(encoded), UTF_8))
        .forEach(
            line ->
                originals.computeIfAbsent(asQueued(line), first -> new ArrayDeque<>()).add(line));
    List<String> lines = new ArrayList<>();
    for (String line : MailOctets.headerLines(mail)) {
      Deque<String> candidates = originals.get(asQueued(line));
      lines.add(candidates == null || candidates.isEmpty() ? line : candidates.remove());
    }
    return lines;
  }

  private static boolean isEightBit(String line) {
    return line.chars().anyMatch(c -> c >= 0x80);
  }

  private static String asQueued(String line) {
    return new String(line.getBytes(US_ASCII), US_ASCII);
  }
}
