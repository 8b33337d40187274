package io.casemap.mail.internal.order;

import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.ReplyPrefixes;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.util.regex.Matcher;

/**
 * A subject without its artifacts (RFC 5256 section 2.1), found in linear time.
 *
 * @param reply whether what was removed marks a reply or a forward
 */
public record BaseSubject(Text text, boolean reply) {

  static BaseSubject of(MailMessage message) throws IOException {
    return of(message.repaired().value("Subject"), message.rules());
  }

  public static BaseSubject of(Text subject, MailRules rules) {
    String text =
        Header.squeezeSpaces(subject.converted() ? subject.toString() : subject.octetString());
    Extraction extraction = new Extraction(subject.converted() ? plainForms(text) : text, rules);
    do {
      extraction.removeTrailers();
      extraction.removeLeaders();
    } while (extraction.unwrapForward());
    String base = text.substring(extraction.start, extraction.end);
    return new BaseSubject(
        subject.converted() ? Text.of(base) : subject.withOctets(base), extraction.reply);
  }

  /** Char for char, with ASCII for the wide and small forms of the markers, as in "Ｒｅ［２］：". */
  private static String plainForms(String text) {
    char[] plain = text.toCharArray();
    for (int i = 0; i < plain.length; i++) {
      char c = plain[i];
      if (c == 0xA0 || (c >= 0x2000 && c <= 0x205F) || c == 0x3000 || c >= 0xFE10) {
        Key key = Collation.UNICODE_CASEMAP.key(String.valueOf(c));
        plain[i] = key.length() == 1 ? (char) key.octets()[0] : c;
      }
    }
    return new String(plain);
  }

  private static final class Extraction {
    private final String text;

    private final ReplyPrefixes prefixes;
    private final boolean dropsTags;
    private int start;
    private int end;
    private boolean reply;

    Extraction(String text, MailRules rules) {
      this.prefixes = rules.prefixes();
      this.dropsTags = rules.dropsGatewayTags();
      this.text = text;
      this.end = text.length();
    }

    /** Step 2. */
    void removeTrailers() {
      while (true) {
        if (has(" ", end - 1)) {
          end--;
        } else if (has("(fwd)", end - 5)) {
          end -= 5;
          reply = true;
        } else if (!removeTrailingTag()) {
          return;
        }
      }
    }

    private boolean removeTrailingTag() {
      if (!dropsTags) {
        return false;
      }
      Matcher tag =
          GatewayTags.TRAILING
              .matcher(text)
              .region(Math.max(start, end - GatewayTags.LONGEST), end);
      boolean removed = tag.find() && tag.start() > skipSpace(start);
      end = removed ? tag.start() : end;
      return removed;
    }

    /** A tag that is the whole subject stays, as a blob does. */
    private int skipTag(int from) {
      if (!dropsTags) {
        return from;
      }
      Matcher tag = GatewayTags.LEADING.matcher(text).region(from, end);
      return tag.lookingAt() && skipSpace(tag.end()) < end ? tag.end() : from;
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
        int afterTag = Math.max(skipTag(lastBlob), skipTag(afterBlobs));
        if (afterPrefix > afterBlobs) {
          start = afterPrefix;
          reply = true;
        } else if (afterTag > afterBlobs) {
          start = afterTag;
        } else {
          start = afterBlobs < end ? afterBlobs : lastBlob;
          return;
        }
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

    private int skipReplyPrefix(int from) {
      int wordEnd = from;
      while (wordEnd < Math.min(end, from + ReplyPrefixes.LONGEST)
          && ":[ ".indexOf(text.charAt(wordEnd)) < 0) {
        wordEnd++;
      }
      int colon = skipBlob(skipSpace(wordEnd));
      return has(":", colon) && prefixes.contains(text.substring(from, wordEnd)) ? colon + 1 : from;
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
      int i = from;
      while (has(" ", i)) {
        i++;
      }
      return i;
    }

    private boolean has(String word, int index) {
      return index >= start
          && index + word.length() <= end
          && text.regionMatches(true, index, word, 0, word.length());
    }
  }
}
