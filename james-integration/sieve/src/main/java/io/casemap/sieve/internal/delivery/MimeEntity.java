package io.casemap.sieve.internal.delivery;

import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The reason of a {@code vacation :mime} (RFC 5230 section 4.4).
 *
 * @param header whole lines, or nothing
 */
public record MimeEntity(String header, String content) {
  public static final String RULE = "the header fields of :mime must be in ASCII";

  private static final Pattern FIELD =
      Pattern.compile("[!-9;-~]++:[^\r]*+\r\n(?:[ \t][^\r]*+\r\n)*+");

  /** People leave out the empty line, so the content starts at the first line that is no field. */
  public static MimeEntity of(String entity) {
    String text = entity.replaceAll("\r\n?|\n", "\r\n");
    Matcher field = FIELD.matcher(text);
    int end = 0;
    while (field.region(end, text.length()).lookingAt()) {
      end = field.end();
    }
    return new MimeEntity(text.substring(0, end), text.substring(end).replaceFirst("^\r\n", ""));
  }

  public boolean isValid() {
    return header.chars().allMatch(c -> c < 0x80);
  }

  /** With only the Content- fields, so that the entity cannot undo the reply's own header. */
  String inReply() throws IOException {
    if (!isValid()) {
      throw new ScriptException(RULE);
    }
    String fields =
        Stream.of(header.split("\r\n(?![ \t])"))
            .filter(field -> field.toLowerCase(Locale.ROOT).startsWith("content-"))
            .map(field -> field + "\r\n")
            .collect(Collectors.joining());
    return fields.isEmpty()
        ? Draft.textEntity(content)
        : fields + "\r\n" + content + (content.endsWith("\n") ? "" : "\r\n");
  }
}
