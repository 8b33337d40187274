package io.casemap.cli.stores;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a mail file, whichever line ends it was saved with. */
final class MailLines {
  /** How much of a line is looked at to tell what it is. */
  private static final int LOOK = 1000;

  private static final int HEADER_LOOK = 1 << 18;
  private static final int PIECE = 1 << 16;

  private static final Pattern MAIL_FIELD =
      Pattern.compile(
          "(?i)from|to|subject|received|return-path|delivered-to|message-id|mime-version|x-mozilla-status");

  private final Lookahead in;

  /** True for a file with CR line ends. In any other, a CR without an LF is part of its line. */
  private final boolean bareCrEndsLines;

  /** Whether lines end in CR CR LF, which a text-mode transfer makes of CRLF. */
  private final boolean doubledCr;

  /** Starts at the first line that is not blank. */
  MailLines(Lookahead in) throws IOException {
    this.in = in;
    while (in.at(0) >= 0 && " \t\r\n".indexOf(in.at(0)) >= 0) {
      in.drop(1);
    }
    int first = in.findBreak(0, PIECE);
    doubledCr = in.has(first, "\r\r\n");
    bareCrEndsLines =
        in.at(first) == '\r'
            && !doubledCr
            && in.at(first + 1) != '\n'
            && in.at(in.findBreak(first + 1, PIECE) + 1) != '\n';
  }

  Lookahead octets() {
    return in;
  }

  boolean atEnd() throws IOException {
    return in.at(0) < 0;
  }

  /** The length of the line end at this offset, or 0 if there is none. */
  int endAt(int offset) throws IOException {
    if (in.at(offset) != '\r') {
      return in.at(offset) == '\n' ? 1 : 0;
    }
    if (in.at(offset + 1) == '\n') {
      return 2;
    }
    if (doubledCr && in.has(offset, "\r\r\n")) {
      return 3;
    }
    return bareCrEndsLines ? 1 : 0;
  }

  /** The start of the line at this offset. */
  String lineAt(int offset) throws IOException {
    return in.peek(offset, in.findBreak(offset, offset + LOOK) - offset);
  }

  /** The offset of the line after the one at this offset. */
  int after(int offset) throws IOException {
    int end = in.findBreak(offset, offset + PIECE);
    return end + Math.max(1, endAt(end));
  }

  /** After the "From " line at this offset, and those of earlier hops, which are quoted. */
  int afterEnvelope(int offset) throws IOException {
    int at = after(offset);
    while (at - offset < HEADER_LOOK && in.has(at, ">" + Mbox.FROM)) {
      at = after(at);
    }
    return at;
  }

  void skipEnvelope() throws IOException {
    do {
      skipLine();
    } while (in.has(0, ">" + Mbox.FROM));
  }

  boolean isFieldAt(int offset) throws IOException {
    return fieldNameAt(offset) != null;
  }

  private @Nullable String fieldNameAt(int offset) throws IOException {
    int end = offset;
    while (end - offset < LOOK && in.at(end) > ' ' && in.at(end) <= '~' && in.at(end) != ':') {
      end++;
    }
    int colon = end;
    while (colon - offset < LOOK && (in.at(colon) == ' ' || in.at(colon) == '\t')) {
      colon++;
    }
    return end > offset && in.at(colon) == ':' ? in.peek(offset, end - offset) : null;
  }

  /**
   * Whether fields start here, with one among them that other text, such as YAML, seldom has.
   *
   * @param mayBeDamaged whether lines that are no fields may come before that one
   */
  boolean isMailHeaderAt(int offset, boolean mayBeDamaged) throws IOException {
    for (int at = offset; at - offset < HEADER_LOOK; at = after(at)) {
      String name = fieldNameAt(at);
      if (name != null && MAIL_FIELD.matcher(name).matches()) {
        return true;
      }
      boolean goesOn =
          in.at(at) == ' '
              || in.at(at) == '\t'
              || (mayBeDamaged && in.at(at) >= 0 && endAt(at) == 0);
      if (name == null && (at == offset || !goesOn)) {
        return false;
      }
    }
    return false;
  }

  /** Moves the next line into the message, with CRLF. */
  void moveLine(MessageBuffer message) throws IOException {
    while (true) {
      int length = in.findBreak(0, PIECE);
      int end = endAt(length);
      boolean last = in.at(length) < 0;
      in.moveTo(message, end > 0 || last ? length : length + 1);
      if (end > 0 || last) {
        in.drop(end);
        message.endLine();
        return;
      }
    }
  }

  void skipLine() throws IOException {
    moveLine(new MessageBuffer());
  }

  MessageBuffer moveRest(MessageBuffer message) throws IOException {
    while (!atEnd()) {
      if (!bareCrEndsLines && !doubledCr) {
        in.moveWholeLinesTo(message);
      }
      if (!atEnd()) {
        moveLine(message);
      }
    }
    return message;
  }
}
