package io.casemap.mail.internal.order;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Any subject: the linear extraction agrees with the steps of RFC 5256 taken literally. */
public final class BaseSubjectFuzzer {
  private static final String BLOB = "(?:\\[[^\\[\\]\\x00]*+\\] *)";
  private static final Pattern LEADER =
      Pattern.compile("(?i)" + BLOB + "*(?:re|fwd?) *" + BLOB + "?:| ");

  private BaseSubjectFuzzer() {}

  public static void fuzzerTestOneInput(byte[] octets) {
    Text subject = new Text(Arrays.copyOf(octets, Math.min(octets.length, 200)), false);
    String text = subject.octetString().replaceAll("[ \t\r\n]+", " ");
    boolean reply = false;
    while (true) {
      Matcher trailer = Pattern.compile("(?i)(?:\\(fwd\\)| )\\z").matcher(text);
      Matcher leader = LEADER.matcher(text);
      Matcher blob = Pattern.compile(BLOB).matcher(text);
      if (trailer.find()) {
        reply |= trailer.group().length() > 1;
        text = text.substring(0, trailer.start());
      } else if (leader.lookingAt()) {
        reply |= leader.end() > 1;
        text = text.substring(leader.end());
      } else if (blob.lookingAt() && blob.end() < text.length()) {
        text = text.substring(blob.end());
      } else if (text.matches("(?is)\\[fwd:.*\\]")) {
        reply = true;
        text = text.substring(5, text.length() - 1);
      } else {
        break;
      }
    }
    BaseSubject base = BaseSubject.of(subject, MailRules.DEFAULT);
    assertThat(base.text().octetString()).isEqualTo(text);
    assertThat(base.reply()).isEqualTo(reply);
  }
}
