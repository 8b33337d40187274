package io.casemap.mail;

import io.casemap.Needle;
import java.util.List;

/**
 * One place where a message has what a query looks for.
 *
 * <pre>{@code
 * for (Hit hit : mail.hits(Query.parse("köln"))) {
 *   System.out.println(hit.toHtml());  // See you in <mark>Köln</mark>.
 * }
 * }</pre>
 *
 * @param kind what sort of place it is
 * @param part the MIME part, numbered as IMAP does, such as "2.1"; "" for the message's own header
 * @param name the name of the header field or the file, or "". A file inside another one has both
 *     names, as in "trip.zip/list.txt"
 * @param excerpt one line of the text as a mail client shows it, with "…" where it was cut. It is
 *     the sender's text, so escape it before it goes into HTML or to a terminal
 * @param matches the positions in the excerpt, in order and without overlaps. There are none only
 *     if the query looked for empty text
 */
public record Hit(Kind kind, String part, String name, String excerpt, List<Needle.Match> matches) {
  /** The sorts of place. */
  public enum Kind {
    /** A header field of the message, of a part or of an attached message. */
    HEADER,
    /** A text part that has no file name. */
    BODY,
    /** The name of an attached file. */
    FILE_NAME,
    /** The text inside an attached file. */
    ATTACHMENT
  }

  /** Makes a hit, with its own copy of the list. */
  public Hit {
    matches = List.copyOf(matches);
  }

  /**
   * Returns the excerpt as the content of an HTML element: escaped, and with each match in a {@code
   * mark} element.
   */
  public String toHtml() {
    StringBuilder html = new StringBuilder();
    int end = 0;
    for (Needle.Match match : matches) {
      html.append(escaped(end, match.start()))
          .append("<mark>")
          .append(escaped(match.start(), match.end()))
          .append("</mark>");
      end = match.end();
    }
    return html.append(escaped(end, excerpt.length())).toString();
  }

  private String escaped(int start, int end) {
    return excerpt
        .substring(start, end)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
