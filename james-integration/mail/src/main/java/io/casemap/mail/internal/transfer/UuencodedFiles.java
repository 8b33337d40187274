package io.casemap.mail.internal.transfer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.casemap.internal.Ascii;
import io.casemap.internal.OctetBuffer;
import io.casemap.internal.search.SubstringFinder;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects the uuencoded files in a plain text that is written to it. */
public final class UuencodedFiles extends OutputStream {
  private static final int LONGEST_LINE = 512;
  private static final int MOST_FILES = 1000;
  private static final Pattern BEGIN = Pattern.compile("(?s)begin [0-7]{1,6} (.+)");
  private static final SubstringFinder BEGIN_LINE =
      new SubstringFinder("\nbegin ".getBytes(US_ASCII));
  private static final Pattern DATA = Pattern.compile("[ -`]*");

  /** The name has one char for each octet. */
  public record File(String name, OctetBuffer content) {}

  private final List<File> files = new ArrayList<>();
  private final StringBuilder line = new StringBuilder(0);
  private @Nullable OctetBuffer open;
  private boolean skipsLine;
  private int room;

  /** It keeps no more than {@code mostOctets} of all the files together. */
  public UuencodedFiles(int mostOctets) {
    room = mostOctets;
  }

  @Override
  public void write(int octet) {
    write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public void write(byte[] text, int offset, int length) {
    int end = offset + length;
    int i = offset;
    while (i < end) {
      skipsLine |= open == null && line.isEmpty() && text[i] != 'b';
      i = skipsLine ? endOfSkippedLines(text, i, end) : i;
      if (text[i] == '\n') {
        endLine();
      } else if (!skipsLine && line.length() < LONGEST_LINE) {
        line.append((char) (text[i] & 0xFF));
      }
      i++;
    }
  }

  /** The index of a line end that no "begin" comes before, or else of the last octet. */
  private static int endOfSkippedLines(byte[] text, int from, int end) {
    if (end < text.length) {
      return Ascii.indexOf('\n', text, from, end - 1);
    }
    int next = BEGIN_LINE.indexIn(text, from);
    return next >= 0
        ? next
        : Ascii.indexOf('\n', text, Math.max(from, end - BEGIN_LINE.length()), end - 1);
  }

  private void endLine() {
    skipsLine = false;
    if (line.isEmpty()) {
      return;
    }
    String whole = line.toString().stripTrailing();
    line.setLength(0);
    if (open != null && room > 0 && DATA.matcher(whole).matches()) {
      int before = open.length();
      UuDecoder.decodeLine(whole, open);
      room -= open.length() - before;
      return;
    }
    open = null;
    Matcher begin = BEGIN.matcher(whole);
    if (begin.matches() && files.size() < MOST_FILES) {
      open = new OctetBuffer(0);
      files.add(new File(begin.group(1), open));
    }
  }

  /** Ends the text. */
  public List<File> finish() {
    endLine();
    return files;
  }
}
