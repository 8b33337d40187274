package io.casemap.cli.stores;

import io.casemap.mail.internal.header.SentDate;
import java.io.IOException;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits an mbox (RFC 4155), whether its writer quoted "From " in bodies or counted octets. */
final class Mbox {
  static final String FROM = "From ";

  private static final Pattern DATED_SEPARATOR =
      Pattern.compile("From .{0,200}? (\\w{3},? .{5,12} \\d\\d?:\\d\\d.*)");
  private static final Pattern QUOTED_FROM = Pattern.compile(">+From ");
  private static final Pattern CONTENT_LENGTH =
      Pattern.compile("(?i)Content-Length:\\s*(\\d{1,10})\\s*");

  /** Bit 8 marks a message that Thunderbird removes when it next compacts the folder. */
  private static final Pattern DELETED =
      Pattern.compile("(?i)X-Mozilla-Status:\\s*\\p{XDigit}{3}[89a-f]\\s*");

  /** UW IMAP and Pine keep a folder's UIDs in an entry that looks like a message. */
  private static final Pattern FOLDER_DATA =
      Pattern.compile("Subject: DON'T DELETE THIS MESSAGE -- FOLDER INTERNAL DATA\\s*");

  private final MailLines lines;
  private final Lookahead in;

  Mbox(MailLines lines) {
    this.lines = lines;
    this.in = lines.octets();
  }

  static boolean isDatedSeparator(String line) {
    return DATED_SEPARATOR.matcher(line).matches();
  }

  void read(Instant modified, MessageSink sink) throws IOException {
    while (!lines.atEnd()) {
      Matcher date = DATED_SEPARATOR.matcher(lines.lineAt(0));
      Instant arrival = date.matches() ? SentDate.parse(date.group(1)).orElse(modified) : modified;
      lines.skipEnvelope();
      MessageBuffer message = new MessageBuffer();
      boolean deleted = false;
      long length = 0;
      while (!lines.atEnd() && lines.endAt(0) == 0 && !isSeparatorAt(0, false)) {
        if ("CcXxS".indexOf(in.at(0)) >= 0) {
          String line = lines.lineAt(0);
          Matcher counted = CONTENT_LENGTH.matcher(line);
          length = counted.matches() ? Long.parseLong(counted.group(1)) : length;
          deleted |= DELETED.matcher(line).matches() || FOLDER_DATA.matcher(line).matches();
        }
        moveUnquoted(message);
      }
      readBody(message, in.position() + lines.endAt(0) + length);
      if (!deleted) {
        sink.accept(message, arrival, null);
      }
    }
  }

  private void readBody(MessageBuffer message, long countedEnd) throws IOException {
    boolean afterEmptyLine = false;
    while (!lines.atEnd()
        && !(isSeparatorAt(0, afterEmptyLine) && !endsIn(countedEnd - in.position()))) {
      afterEmptyLine = lines.endAt(0) > 0;
      moveUnquoted(message);
    }
    if (afterEmptyLine) {
      message.dropEmptyLine();
    }
  }

  /** Content-Length is often wrong, so it counts only if a message or the file does end there. */
  private boolean endsIn(long distance) throws IOException {
    if (distance <= 0 || distance > MessageBuffer.LIMIT / 4 || in.at((int) distance - 1) < 0) {
      return false;
    }
    int offset = (int) distance;
    offset += lines.endAt(offset);
    offset += lines.endAt(offset);
    return in.at(offset) < 0
        || ("\r\n".indexOf(in.at(offset - 1)) >= 0 && isSeparatorAt(offset, true));
  }

  /** Not every writer quotes "From " in a body, so a header must follow. */
  private boolean isSeparatorAt(int offset, boolean afterEmptyLine) throws IOException {
    if (!in.has(offset, FROM)) {
      return false;
    }
    String line = lines.lineAt(offset);
    int next = lines.afterEnvelope(offset);
    if (isDatedSeparator(line)) {
      return lines.isFieldAt(next);
    }
    return (afterEmptyLine || line.equals(FROM)) && lines.isMailHeaderAt(next, false);
  }

  private void moveUnquoted(MessageBuffer message) throws IOException {
    if (in.at(0) == '>' && QUOTED_FROM.matcher(lines.lineAt(0)).lookingAt()) {
      in.drop(1);
    }
    lines.moveLine(message);
  }
}
