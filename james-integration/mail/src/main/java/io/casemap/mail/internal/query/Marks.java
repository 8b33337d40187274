package io.casemap.mail.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Needle;
import java.util.BitSet;
import java.util.List;

/** Text with its matches in HTML's mark element, and all else escaped (RFC 8621 section 5). */
public final class Marks {
  private static final String OPEN = "<mark>";
  private static final String CLOSE = "</mark>";

  /**
   * Chars kept before the first match: few enough to leave it room, even if each takes 5 octets.
   */
  private static final int MOST_BEFORE = 30;

  private Marks() {}

  public static String whole(String text, List<Needle.Match> matches) {
    return from(0, text, matches, Integer.MAX_VALUE);
  }

  /** At most so many octets of UTF-8, with the start of the first match in them. */
  public static String within(int mostOctets, String text, List<Needle.Match> matches) {
    String whole = whole(text, matches);
    int start = Math.max(0, matches.get(0).start() - MOST_BEFORE);
    return whole.getBytes(UTF_8).length <= mostOctets
        ? whole
        : from(
            Character.isLowSurrogate(text.charAt(start)) ? start + 1 : start,
            text,
            matches,
            mostOctets);
  }

  private static String from(int start, String text, List<Needle.Match> matches, int mostOctets) {
    BitSet matched = new BitSet();
    matches.forEach(match -> matched.set(match.start(), match.end()));
    StringBuilder html = new StringBuilder();
    long octets = 0;
    boolean open = false;
    for (int i = start; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      boolean marks = matched.get(i);
      String next = (marks == open ? "" : marks ? OPEN : CLOSE) + escape(text.codePointAt(i));
      octets += next.getBytes(UTF_8).length;
      if (octets + (marks ? CLOSE.length() : 0) > mostOctets) {
        break;
      }
      html.append(next);
      open = marks;
    }
    return html.append(open ? CLOSE : "").toString();
  }

  private static String escape(int c) {
    return switch (c) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      default -> Character.toString(c);
    };
  }
}
