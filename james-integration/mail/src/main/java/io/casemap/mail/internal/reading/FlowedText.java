package io.casemap.mail.internal.reading;

import io.casemap.internal.OctetBuffer;
import io.casemap.mail.internal.transfer.ChunkDecoder;

/** Joins the soft line breaks of format=flowed (RFC 3676 section 4). */
final class FlowedText implements ChunkDecoder {
  private static final int DEEPEST_QUOTE = 1000;
  private static final String SIGNATURE = "-- ";

  private final boolean deletesSpace;
  private boolean inQuoteMarks = true;
  private int depth;

  /** The quote depth of the line before, if that ended in a soft break; else -1. */
  private int continuedDepth = -1;

  /** A space that is held back, since a line end may follow. */
  private boolean heldSpace;

  private boolean afterReturn;

  /** The line's start after its quote marks, for telling the signature separator. */
  private final StringBuilder lineStart = new StringBuilder();

  FlowedText(boolean deletesSpace) {
    this.deletesSpace = deletesSpace;
  }

  @Override
  public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
    for (int i = 0; i < end; i++) {
      if (afterReturn && chunk[i] != '\n') {
        add((byte) ' ', out); // A lone CR parts words, as it does in any other text.
      }
      afterReturn = chunk[i] == '\r';
      if (inQuoteMarks && chunk[i] == '>' && depth < DEEPEST_QUOTE) {
        depth++;
      } else if (!inQuoteMarks || !startLine(chunk[i] == ' ', out)) {
        add(chunk[i], out);
      }
    }
    if (last && (heldSpace || continuedDepth >= 0)) {
      out.append(' ');
    }
    return end;
  }

  /** Returns {@code stuffed}, which says that a space follows the quote marks. */
  private boolean startLine(boolean stuffed, OctetBuffer out) {
    if (depth != continuedDepth) {
      // A soft break before another quote depth is a hard one (section 4.5).
      String marks = (continuedDepth >= 0 ? "\n" : "") + ">".repeat(depth) + (stuffed ? " " : "");
      marks.chars().forEach(out::append);
    } else if (!deletesSpace) {
      out.append(' ');
    }
    continuedDepth = -1;
    inQuoteMarks = false;
    return stuffed;
  }

  private void add(byte octet, OctetBuffer out) {
    if (octet == '\n') {
      if (heldSpace && !SIGNATURE.contentEquals(lineStart)) {
        continuedDepth = depth;
      } else {
        out.append('\n');
      }
      heldSpace = false;
      inQuoteMarks = true;
      depth = 0;
      lineStart.setLength(0);
    } else if (octet != '\r') {
      if (heldSpace) {
        out.append(' ');
      }
      heldSpace = octet == ' ';
      if (!heldSpace) {
        out.append(octet);
      }
      if (lineStart.length() <= SIGNATURE.length()) {
        lineStart.append((char) octet);
      }
    }
  }
}
