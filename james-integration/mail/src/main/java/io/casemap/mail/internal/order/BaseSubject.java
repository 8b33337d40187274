package io.casemap.mail.internal.order;

import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.ReplyPrefixes;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;

/**
 * A subject without its artifacts (RFC 5256 section 2.1), found in linear time.
 *
 * @param reply whether what was removed marks a reply or a forward
 */
public record BaseSubject(Text text, boolean reply) {

  // Each of these with the characters that decompose to it.
  private static final String COLONS = ":\uFE13\uFE55\uFF1A";
  private static final String OPENINGS = "[\uFE47\uFF3B";
  private static final String CLOSINGS = "]\uFE48\uFF3D";
  private static final String SPACES =
      " \u00A0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000";

  static BaseSubject of(MailMessage message) throws IOException {
    return of(message.repaired().value("Subject"), message.rules().prefixes());
  }

  public static BaseSubject of(Text subject, ReplyPrefixes prefixes) {
    Extraction extraction =
        new Extraction(
            Header.squeezeSpaces(subject.converted() ? subject.toString() : subject.octetString()),
            subject.converted(),
            prefixes);
    do {
      extraction.removeTrailers();
      extraction.removeLeaders();
    } while (extraction.unwrapForward());
    String base = extraction.result();
    return new BaseSubject(
        subject.converted() ? Text.of(base) : subject.withOctets(base), extraction.reply);
  }

  private static final class Extraction {
    private final String text;
    private final String spaces;
    private final ReplyPrefixes prefixes;
    private int start;
    private int end;
    private boolean reply;

    Extraction(String text, boolean converted, ReplyPrefixes prefixes) {
      this.prefixes = prefixes;
      this.spaces = converted ? SPACES : " ";
      this.text = text;
      this.end = text.length();
    }

    String result() {
      return text.substring(start, end);
    }

    /** Step 2. */
    void removeTrailers() {
      while (true) {
        if (has(" ", end - 1)) {
          end--;
        } else if (has("(fwd)", end - 5)) {
          end -= 5;
          reply = true;
        } else {
          return;
        }
      }
    }

    /** Steps 3 to 5. A run of blobs is read once, where the RFC's loop reads it for each blob. */
    void removeLeaders() {
      while (true) {
        start = skipSpace(start);
        int lastBlob = start;
        int afterBlobs = start;
        for (int next = skipBlob(start); next > afterBlobs; next = skipBlob(next)) {
          lastBlob = afterBlobs;
          afterBlobs = next;
        }
        int afterPrefix = skipReplyPrefix(afterBlobs);
        if (afterPrefix == afterBlobs) {
          start = afterBlobs < end ? afterBlobs : lastBlob;
          return;
        }
        start = afterPrefix;
        reply = true;
      }
    }

    /** Step 6. */
    boolean unwrapForward() {
      if (!has("[fwd:", start) || !has("]", end - 1)) {
        return false;
      }
      start += 5;
      end--;
      reply = true;
      return true;
    }

    /** A prefix may be written in compatibility forms, as in "Ｒｅ［２］：". */
    private int skipReplyPrefix(int from) {
      int wordEnd = from;
      while (wordEnd < Math.min(end, from + ReplyPrefixes.LONGEST)
          && !isAny(COLONS, wordEnd)
          && !isAny(OPENINGS, wordEnd)
          && !isAny(spaces, wordEnd)) {
        wordEnd++;
      }
      int colon = skipAll(spaces, wordEnd);
      if (isAny(OPENINGS, colon)) {
        int close = colon + 1;
        while (close < end
            && !isAny(OPENINGS, close)
            && !isAny(CLOSINGS, close)
            && !isAny("\0", close)) {
          close++;
        }
        colon = isAny(CLOSINGS, close) ? skipAll(spaces, close + 1) : colon;
      }
      return isAny(COLONS, colon) && prefixes.contains(text.substring(from, wordEnd))
          ? skipAll(spaces, colon + 1)
          : from;
    }

    private int skipAll(String characters, int from) {
      int i = from;
      while (isAny(characters, i)) {
        i++;
      }
      return i;
    }

    private boolean isAny(String characters, int index) {
      return index < end && characters.indexOf(text.charAt(index)) >= 0;
    }

    private int skipBlob(int from) {
      if (!has("[", from)) {
        return from;
      }
      int i = from + 1;
      while (i < end && "[]\0".indexOf(text.charAt(i)) < 0) {
        i++;
      }
      return has("]", i) ? skipSpace(i + 1) : from;
    }

    private int skipSpace(int from) {
      return has(" ", from) ? from + 1 : from;
    }

    private boolean has(String word, int index) {
      return index >= start
          && index + word.length() <= end
          && text.regionMatches(true, index, word, 0, word.length());
    }
  }
}
