package io.casemap.cli.stores;

import java.io.EOFException;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Apple Mail's file: a line with a count of octets, the message, and a property list. */
final class Emlx {
  static final Pattern COUNT = Pattern.compile("\\d{1,10} *");

  private static final int PROPERTIES_LOOK = 1 << 16;
  private static final Pattern RECEIVED =
      Pattern.compile("<key>date-received</key>\\s*<(?:integer|real)>(\\d{1,10})[.<]");

  private static final Pattern FLAGS = Pattern.compile("<key>flags</key>\\s*<integer>(\\d{1,18})<");
  private static final Map<Integer, String> FLAG_BITS =
      Map.of(1, "\\Seen", 2, "\\Deleted", 4, "\\Answered", 16, "\\Flagged", 64, "\\Draft");

  private Emlx() {}

  static void read(MailLines lines, Instant modified, MessageSink sink) throws IOException {
    Lookahead in = lines.octets();
    long length = Long.parseLong(lines.lineAt(0).strip());
    lines.skipLine();
    long end = in.position() + length;
    MessageBuffer message = new MessageBuffer();
    while (in.position() < end && !lines.atEnd()) {
      long left = end - in.position();
      // The property list follows at once, even if the message has no last line end.
      if (left <= PROPERTIES_LOOK && in.findBreak(0, (int) left) == left) {
        in.moveTo(message, (int) left);
        message.endLine();
      } else {
        lines.moveLine(message);
      }
    }
    String properties = in.peek(0, PROPERTIES_LOOK);
    Matcher received = RECEIVED.matcher(properties);
    Matcher flags = FLAGS.matcher(properties);
    sink.accept(
        message,
        received.find() ? Instant.ofEpochSecond(Long.parseLong(received.group(1))) : modified,
        flags.find() ? StoredFlags.named(Long.parseLong(flags.group(1)), FLAG_BITS) : null);
    if (in.position() < end) {
      throw new EOFException();
    }
  }
}
