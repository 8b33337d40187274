package io.casemap.james.internal.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.james.internal.host.MailOctets;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.sieve.internal.quirks.JamesBodySearch;
import java.io.ByteArrayInputStream;
import java.util.List;
import org.apache.james.server.core.MailImpl;
import org.apache.james.transport.mailets.jsieve.SieveMailAdapter;
import org.junit.jupiter.api.Test;

/** Stored scripts file as in stock James: its own adapter is the reference. */
class JamesBodySearchTest {
  private static final List<String> MESSAGES =
      List.of(
          "Subject: Word\n\nFirst Word\n\nSecond paragraph\nEnd\n",
          "Content-Type: text/html\n\n<p>First\n\n<p>Second</p>\n",
          "Content-Transfer-Encoding: quoted-printable\n\nFirst\n\nSec=\nond W=6Frd\n",
          "Content-Type: multipart/mixed; boundary=b\n\nPreamble\n\n--b\nContent-Type: text/html\n\n<p>Word</p>\n--b--\n",
          "Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/html\n\n<p>First</p>\n--b\nContent-Type: image/png\n\nWord\n--b--\n",
          "Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Transfer-Encoding: base64\n\nV29yZCAu\n--b--\n",
          "Subject: Long\n\nHello\n\nFirst\n" + "filler\n\n".repeat(5000) + "Second\nEnd\n");

  private static final List<List<String>> KEYS =
      List.of(
          List.of("Word"),
          List.of("word"),
          List.of("First"),
          List.of("Second"),
          List.of("<p>"),
          List.of("Content-Type"),
          List.of("V29y"),
          List.of(""),
          List.of("First", "Second"),
          List.of("Second", "First"),
          List.of("Word", "absent"),
          List.of("absent", "Word"));

  @Test
  void itFindsWhatJamesFinds() throws Exception {
    int found = 0;
    for (String text : MESSAGES) {
      byte[] octets = text.replace("\n", "\r\n").getBytes(UTF_8);
      MailMessage message =
          new MailMessage(() -> new ByteArrayInputStream(octets), MailRules.DEFAULT);
      MailImpl mail = MailImpl.builder().name("mail").build();
      MailOctets.setMessage(mail, new ByteArrayInputStream(octets));
      SieveMailAdapter james = new SieveMailAdapter(mail, null, null, null, null, null, null);
      for (List<String> keys : KEYS) {
        assertThat(JamesBodySearch.contains(message, ":raw", List.of(), keys))
            .as(":raw %s in %.80s", keys, text)
            .isEqualTo(james.isInBodyRaw(keys));
        for (String type : List.of("text/plain", "text/html", "text")) {
          // James misses the first paragraph, and most encoded parts. We have mended that for one
          // key.
          boolean inPart =
              keys.size() == 1
                  && type.contains("/")
                  && BodyParts.content(
                      message, List.of(type), BodyParts.containingAny(Collation.OCTET, keys));
          boolean byJames = isFoundBy(james, type, keys);
          found += byJames && !inPart ? 1 : 0;
          assertThat(JamesBodySearch.contains(message, ":content", List.of(type), keys))
              .as("%s %s in %.80s", type, keys, text)
              .isEqualTo(byJames || inPart);
        }
      }
      mail.dispose();
    }
    assertThat(found).as("hits that only James's reading gives").isEqualTo(10);
  }

  /** James can close its stream after the first key, and then fails on the second. */
  private static boolean isFoundBy(SieveMailAdapter james, String type, List<String> keys) {
    try {
      return james.isInBodyContent(List.of(type), keys);
    } catch (Exception e) {
      assertThat(keys).hasSizeGreaterThan(1);
      return false;
    }
  }
}
