package io.casemap.sieve.internal.delivery;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The reason of a {@code vacation :mime} (RFC 5230 section 4.4). */
public record MimeEntity(String header, String content) {
  public static final String RULE = ":mime needs header fields in ASCII, an empty line and content";

  public static Optional<MimeEntity> parse(String entity) {
    String[] parts = ("\r\n" + entity.replaceAll("\r\n?|\n", "\r\n")).split("\r\n\r\n", 2);
    return parts.length < 2 || parts[0].chars().anyMatch(c -> c >= 0x80)
        ? Optional.empty()
        : Optional.of(new MimeEntity(parts[0], parts[1]));
  }

  /** With only the Content- fields, so that the entity cannot undo the reply's own header. */
  String inReply() {
    return Stream.of(header.split("\r\n(?![ \t])"))
            .filter(field -> field.toLowerCase(Locale.ROOT).startsWith("content-"))
            .map(field -> field + "\r\n")
            .collect(Collectors.joining())
        + "\r\n"
        + content
        + (content.endsWith("\n") ? "" : "\r\n");
  }
}
