package io.casemap.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.casemap.Collation;
import io.casemap.mail.internal.Mails;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class HitsTest {
  private static final List<MailReader> READERS =
      List.of(
          MailReader.using(Collation.UNICODE_CASEMAP),
          MailReader.using(Collation.LOOSE).withProfile("forgiving"));

  @Test
  void aHitNamesItsPlaceAndShowsTheTextAsAReaderSeesIt() {
    Mail mail =
        READERS
            .get(0)
            .read(
                """
            Subject: =?utf-8?q?Nach_K=C3=B6ln?=
            Content-Type: multipart/mixed; boundary=b

            --b
            Content-Type: text/html

            <p>K&ouml;<b>ln</b>
            Hbf</p>
            --b
            Content-Type: application/json; name="köln.json"

            {"to": "KÖLN"}
            --b--
            """
                    .getBytes(UTF_8));
    assertThat(mail.hits(Query.parse("köln -bonn")))
        .extracting(Hit::kind, Hit::part, Hit::excerpt, hit -> hit.matches().get(0).start())
        .containsSubsequence(
            tuple(Hit.Kind.BODY, "1", "Köln Hbf", 0),
            tuple(Hit.Kind.FILE_NAME, "2", "köln.json", 0),
            tuple(Hit.Kind.ATTACHMENT, "2", "{\"to\": \"KÖLN\"}", 8),
            tuple(Hit.Kind.HEADER, "", "Nach Köln", 5));
    assertThat(mail.hits(Query.parse("köln bonn"))).isEmpty();
  }

  @Test
  void whatAReaderSeesComesFirstAndIsMarkedInWholeCharacters() {
    byte[] octets = "Received: by cafe\nSubject: Cafe\n\n<b> & cafe\u0301\n".getBytes(UTF_8);
    assertThat(READERS.get(0).read(octets).hits(Query.text("cafe")))
        .extracting(Hit::toHtml)
        .containsExactly(
            "&lt;b&gt; &amp; <mark>cafe\u0301</mark>", "<mark>Cafe</mark>", "by <mark>cafe</mark>");
  }

  @Property(seed = "1", tries = 600)
  void whateverASearchFindsHasAHit(@ForAll("mail") String octets) {
    for (MailReader reader : READERS) {
      Mail mail = reader.read(octets.getBytes(ISO_8859_1));
      for (String text : List.of("a", "A a", "É", "<b", "aé", "日本")) {
        for (Query query :
            List.of(Query.text(text), Query.body(text), Query.from(text), Query.fileName(text))) {
          List<Hit> hits = mail.hits(query);
          assertThat(!hits.isEmpty()).as("%s", query).isEqualTo(mail.matches(query));
          for (Hit hit : hits) {
            assertThat(hit.excerpt()).doesNotContain("\n");
            assertThat(hit.matches())
                .as("%s in %s", query, hit)
                .isNotEmpty()
                .allMatch(
                    match -> match.start() < match.end() && match.end() <= hit.excerpt().length());
          }
        }
      }
    }
  }

  @Provide
  Arbitrary<String> mail() {
    return Mails.madeOf(
        24,
        "\nFrom: ",
        "\nContent-Type: multipart/mixed; boundary=b\n\n--b",
        "\nContent-Type: message/rfc822\n",
        "\nContent-Type: text/html",
        "\nContent-Type: text/plain; format=flowed; delsp=yes",
        "\nContent-Type: application/x; name=",
        "; charset=nope",
        "\n--b",
        "\n",
        "\n\n",
        " \n",
        " ",
        "a",
        "a",
        "é",
        "Ã©",
        "&eacute;",
        "<b>",
        "=?utf-8?q?=C3=A9?=",
        Mails.octets("日\n本", "UTF-8"),
        "x".repeat(5000));
  }
}
