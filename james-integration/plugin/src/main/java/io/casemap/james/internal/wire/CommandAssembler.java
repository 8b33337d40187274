package io.casemap.james.internal.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects one IMAP or ManageSieve command: its lines, and the literals that they announce. */
public final class CommandAssembler {
  private static final Pattern LITERAL = Pattern.compile("\\{(\\d{1,10})(\\+?)}\r?\n$");
  private static final int LONGEST_ANNOUNCEMENT = 16;

  /** Why {@link #read} returned. */
  public enum Step {
    NEEDS_MORE,
    /** A literal without "+" was announced. An IMAP client now waits for a go-ahead. */
    SYNCHRONIZING,
    COMPLETE
  }

  private final int literalOctets;
  private final int commandOctets;
  private final StringBuilder command = new StringBuilder();
  private final StringBuilder endOfLine = new StringBuilder();
  private long literalLeft;
  private boolean tooLarge;

  public CommandAssembler(int literalOctets, int commandOctets) {
    this.literalOctets = literalOctets;
    this.commandOctets = commandOctets;
  }

  /** Takes no more than belongs to the command. Past a limit it keeps count but keeps no octets. */
  public Step read(ByteBuf in) {
    while (in.isReadable()) {
      if (literalLeft > 0) {
        int count = (int) Math.min(literalLeft, in.readableBytes());
        keep(in.readCharSequence(count, ISO_8859_1));
        literalLeft -= count;
        continue;
      }
      int lineFeed = in.bytesBefore((byte) '\n');
      CharSequence piece =
          in.readCharSequence(lineFeed < 0 ? in.readableBytes() : lineFeed + 1, ISO_8859_1);
      keep(piece);
      endOfLine.append(piece).delete(0, Math.max(0, endOfLine.length() - LONGEST_ANNOUNCEMENT));
      Step step = lineFeed < 0 ? Step.NEEDS_MORE : endLine();
      if (step != Step.NEEDS_MORE) {
        return step;
      }
    }
    return Step.NEEDS_MORE;
  }

  private Step endLine() {
    Matcher literal = LITERAL.matcher(endOfLine.toString());
    endOfLine.setLength(0);
    if (!literal.find()) {
      return Step.COMPLETE;
    }
    literalLeft = Long.parseLong(literal.group(1));
    tooLarge |= literalLeft > literalOctets;
    return literal.group(2).isEmpty() ? Step.SYNCHRONIZING : Step.NEEDS_MORE;
  }

  private void keep(CharSequence octets) {
    tooLarge |= command.length() + octets.length() > commandOctets;
    command.append(tooLarge ? "" : octets);
  }

  public boolean tooLarge() {
    return tooLarge;
  }

  /** The command, with one char for each octet. */
  public String command() {
    return command.toString();
  }
}
