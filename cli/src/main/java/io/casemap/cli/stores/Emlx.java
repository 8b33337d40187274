package io.casemap.cli.stores;

import java.io.EOFException;
import java.io.IOException;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Apple Mail's file: a line with a count of octets, the message, and a property list. */
final class Emlx {
  static final Pattern COUNT = Pattern.compile("\\d{1,10} *");

  private static final int PROPERTIES_LOOK = 1 << 16;
  private static final Pattern RECEIVED =
      Pattern.compile("<key>date-received</key>\\s*<(?:integer|real)>(\\d{1,10})[.<]");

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
    Matcher received = RECEIVED.matcher(in.peek(0, PROPERTIES_LOOK));
    sink.accept(
        message,
        received.find() ? Instant.ofEpochSecond(Long.parseLong(received.group(1))) : modified);
    if (in.position() < end) {
      throw new EOFException();
    }
  }
}
