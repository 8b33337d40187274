package io.casemap.mail.internal.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.search.SubstringFinder;
import io.casemap.mail.internal.header.Header;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The octets up to the next delimiter of any open multipart (RFC 2046 section 5.1). mime4j's stream
 * knows one boundary, so it cannot tell an outer "--a----" from an inner one, and it takes the edge
 * of its buffer for the start of a line.
 */
final class PartStream extends InputStream {
  static final int LONGEST_BOUNDARY = 1000;

  /** Enough to judge a delimiter by: a line end, dashes, a boundary and some padding. */
  private static final int LOOK_AHEAD = LONGEST_BOUNDARY + 100;

  private static final SubstringFinder DASHED_LINE =
      new SubstringFinder(new byte[] {'\n', '-', '-'});

  /** {@code level} is the index of its boundary. */
  private record Delimiter(int level, boolean closes) {}

  private final InputStream in;
  private final List<byte[]> boundaries = new ArrayList<>();
  private final byte[] buffer = new byte[8192];
  private int position;

  /** Up to here the buffer is known to hold content. */
  private int contentEnd;

  private int limit;
  private boolean inputEnded;
  private boolean atLineStart = true;
  private @Nullable Delimiter reached;

  PartStream(InputStream in) {
    this.in = in;
  }

  /** Starts a multipart, whose preamble is read next. */
  void open(String boundary) {
    boundaries.add(("--" + boundary).getBytes(ISO_8859_1));
  }

  /** Ends the innermost multipart. What is left of it is read next. */
  void leave() {
    boundaries.remove(boundaries.size() - 1);
  }

  /** Tells whether reading has stopped at a delimiter of the innermost multipart. */
  boolean isAtOwnDelimiter() {
    return reached != null && reached.level == boundaries.size() - 1;
  }

  /** Skips to the innermost multipart's next part, and returns false if there is none. */
  boolean nextPart() throws IOException {
    do {
      position = contentEnd;
    } while (findContent(false));
    if (reached == null || !isAtOwnDelimiter()) {
      return false;
    }
    boolean closes = reached.closes;
    reached = null;
    skipLine();
    return !closes;
  }

  private void skipLine() throws IOException {
    do {
      fill();
      position = endOfLine();
    } while (limit > 0 && buffer[position - 1] != '\n' && !(inputEnded && position == limit));
    contentEnd = position;
    atLineStart = true;
  }

  @Override
  public int read() throws IOException {
    return position < contentEnd || findContent(false) ? buffer[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return read(into, offset, length, false);
  }

  /** Reads at most one line, since a header may name a boundary that changes how to read on. */
  int readLine(byte[] into, int offset, int length) throws IOException {
    return read(into, offset, length, true);
  }

  private int read(byte[] into, int offset, int length, boolean oneLine) throws IOException {
    if (length == 0 || (position == contentEnd && !findContent(oneLine))) {
      return length == 0 ? 0 : -1;
    }
    int count = Math.min(length, contentEnd - position);
    System.arraycopy(buffer, position, into, offset, count);
    position += count;
    return count;
  }

  /** Moves {@link #contentEnd} on, or returns false at a delimiter and at the end. */
  private boolean findContent(boolean oneLine) throws IOException {
    if (reached != null) {
      return false;
    }
    fill();
    // The line end before a delimiter belongs to the delimiter.
    int afterLineEnd = oneLine ? position : afterLineEnd(position);
    if (atLineStart || afterLineEnd > position) {
      reached = delimiterAt(afterLineEnd);
    }
    if (reached != null) {
      position = afterLineEnd;
      contentEnd = position;
      return false;
    }
    contentEnd = oneLine ? endOfLine() : beforeNextDashedLine(afterLineEnd);
    atLineStart = oneLine && contentEnd > position && buffer[contentEnd - 1] == '\n';
    return contentEnd > position;
  }

  private int afterLineEnd(int index) {
    int lineFeed = index < limit && buffer[index] == '\r' ? index + 1 : index;
    return lineFeed < limit && buffer[lineFeed] == '\n' ? lineFeed + 1 : index;
  }

  private int endOfLine() {
    int i = position;
    while (i < limit && buffer[i] != '\n') {
      i++;
    }
    return Math.min(i + 1, limit);
  }

  private int beforeNextDashedLine(int from) {
    int lineFeed = DASHED_LINE.indexIn(buffer, from);
    if (lineFeed < 0 || lineFeed + DASHED_LINE.length() > limit) {
      // The last octets may be the start of one.
      return inputEnded ? limit : limit - DASHED_LINE.length();
    }
    return lineFeed > from && buffer[lineFeed - 1] == '\r' ? lineFeed - 1 : lineFeed;
  }

  /**
   * The innermost boundary that makes up the whole line. Failing that, one that white space and
   * other text follow, which section 5.1.1 lets a reader ignore.
   */
  private @Nullable Delimiter delimiterAt(int start) {
    Delimiter loose = null;
    for (int level = boundaries.size() - 1; level >= 0; level--) {
      byte[] boundary = boundaries.get(level);
      int end = start + boundary.length;
      if (end <= limit && Arrays.equals(buffer, start, end, boundary, 0, boundary.length)) {
        boolean closes = end + 2 <= limit && buffer[end] == '-' && buffer[end + 1] == '-';
        int padding = closes ? end + 2 : end;
        int rest = padding;
        while (rest < limit && rest - start < LOOK_AHEAD - 2 && Header.isBlank(buffer[rest])) {
          rest++;
        }
        if (rest == limit || buffer[rest] == '\r' || buffer[rest] == '\n') {
          return new Delimiter(level, closes);
        }
        loose = loose == null && rest > padding ? new Delimiter(level, closes) : loose;
      }
    }
    return loose;
  }

  private void fill() throws IOException {
    if (limit - position <= LOOK_AHEAD && !inputEnded) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
      limit += in.readNBytes(buffer, limit, buffer.length - limit);
      inputEnded = limit < buffer.length;
    }
  }
}
