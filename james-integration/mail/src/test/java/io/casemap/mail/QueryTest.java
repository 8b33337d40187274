package io.casemap.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.mail.internal.Mails;
import io.casemap.mail.internal.query.QueryParser;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryTest {
  private static final Mail MAIL =
      MailReader.using(Collation.UNICODE_CASEMAP)
          .read(
              """
              From: "Lindqvist, Åsa" <asa@example.org>
              Received: by relay.example.net
              Subject: Re: Köln
              Date: 5 Mar 2024 23:30:00 -0800
              Content-Type: multipart/mixed; boundary=b

              --b

              The due
              date isn't near.
              --b
              Content-Type: image/png; name="scan(1).png"

              --b--
              """
                  .getBytes(UTF_8))
          .withFlags(Set.of("\\Seen", "$Work"))
          .withFolder("Bills/2024");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          from:ÅSA KÖLN "due date" -subject:reminder since:2024-03-01 | true
          "date due"                                                  | false
          date due isn't Re:                                          | true
          bonn köln OR near                                           | false
          (bonn köln) OR near                                         | true
          from:(åsa lindqvist)                                        | true
          body:köln                                                   | false
          -(bonn OR wien) NOT to:asa                                  | true
          file:scan(1) folder:bills                                   | true
          file:near                                                   | false
          is:read is:unflagged keyword:$work                          | true
          on:2024-03 before:2024-03-06 larger:100 smaller:1K          | true
          before:2024-03-05                                           | false
          header:date header:content-type=mixed                       | true
          "near                                                       | false
          köl* *öln from:*@example.org file:*.png "due date"* ＊       | true
          *                                                           | true
          "bonn"* OR wien                                             | false
          "köl*"                                                      | false
          «due date» « due date » »due date« ‘due date’ „due date“    | true
          -‘date isn’t near’ 'date isn't near'                        | true
          「due date」『due date』 ”due date” "due date” ＂due date＂    | true
          «date due» OR 「date due」 OR ‘date due’                     | false
          –bonn —wien −graz －linz +köln +from:åsa                     | true
          –köln                                                       | false
          subject：köln ｏｎ：２０２４–０３ （bonn OR near）              | true
          köln not bonn                                               | false
          köln or bonn                                                | false
          s:köln OR list-id:x OR mailto:a@b OR file:///x OR 10:30     | false
          relay                                                       | false
          text:relay asa@example.org scan(1).png                      | true
          on:2024-03-05 before:2024-03-06 since:2024-03-06T07:00:00Z  | true
          on:2024-03-06 OR since:2024-03-06                           | false
          folder:Bills.2024 folder:.Bills.2024/ folder:INBOX.Bills    | true
          folder:Bills.sbd/2024 -folder:INBOX -folder:INBOX.2024      | true
          folder:inbox.Bills -folder:Bills/New                        | true
          「bonn」OR「köln」 "near"AND"due date" NOT"date due"          | true
          ‘due date’의 OR near ‘due date’的 OR near                   | true
          on:2024/03/05                                               | true
          \uFEFFfrom:åsa \u200F-bonn from:\u202Aasa@example.org\u202C | true
          bonn\u200B OR\u200F \u2068"due date"\u2069                  | true
          """)
  void aQueryMeansWhatItSaysAndPrintsAsItIsRead(String text, boolean matches) {
    Query query = Query.parse(text);
    assertThat(MAIL.matches(query)).isEqualTo(matches);
    assertThat(Query.parse(query.toString())).hasToString(query.toString());
    assertThat(MAIL.matches(Query.parse(query.toString()))).isEqualTo(matches);
  }

  @ParameterizedTest
  @CsvSource({
    "a (b, 2",
    "a b), 3",
    "a OR, 2",
    "OR a, 0",
    "a form:b, 2",
    "since:march, 6",
    "is:old, 3",
    "to: a, 0"
  })
  void aWrongQueryNamesThePlace(String text, int index) {
    assertThatThrownBy(() -> Query.parse(text))
        .isInstanceOfSatisfying(
            QuerySyntaxException.class, e -> assertThat(e.index()).isEqualTo(index))
        .hasMessageStartingWith("at character " + (index + 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          linux not kernel ; NOT for            ; "not"
          a or b           ; OR for             ; "or"
          a And b          ; AND for            ; "And"
          a || b           ; OR for             ; "||"
          a !b             ; -b to              ; "!b"
          "red hat         ; "red hat" for      ; "\\"red"
          «red hat         ; "red hat" for      ; "«red"
          red hat"         ; a quote before     ; "hat\\""
          s:linux          ; subject:linux      ; "s:linux"
          list-id:x        ; header:list-id=x   ; "list-id:x"
          Note：x          ; header:note=x      ; "Note：x"
          """)
  void aCommandRefusesWhatASearchBoxTakesAsWords(String text, String asSyntax, String asText) {
    assertThat(Query.parse(text)).hasToString(Query.words(text).toString());
    assertThatThrownBy(() -> QueryParser.parseStrictly(text))
        .isInstanceOf(QuerySyntaxException.class)
        .hasMessageContainingAll("write " + asSyntax, "or " + asText + " to look");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://example.org/a?b=c:d mailto:anna@example.org file:///etc/motd localhost:8080",
        "example.org:8080 10:30 T10:30:00Z C:\\Users std::vector Re:hello",
        "or",
        "l'or d’or OR's not’s",
        "ready or",
        "why not",
        "27\" students' '90s don't href=\"x\" c++ - a*b"
      })
  void plainTextStaysTextEvenInACommand(String text) {
    assertThat(QueryParser.parseStrictly(text)).hasToString(Query.words(text).toString());
  }

  @Property(seed = "1", tries = 5000)
  void anyTextIsRefusedOrPrintsAsAnEqualQuery(@ForAll("typed") String text) {
    Query query;
    try {
      query = Query.parse(text);
    } catch (QuerySyntaxException e) {
      assertThat(e.index()).isBetween(0, text.length());
      return;
    }
    assertThat(MAIL.matches(Query.parse(query.toString())))
        .as("%s", query)
        .isEqualTo(MAIL.matches(query));
  }

  @Provide
  Arbitrary<String> typed() {
    return Mails.madeOf(
        8, " ", " ", "OR", "NOT", "-", "(", ")", "\"", "'", "\\", "from:", "header:", "=", "köln",
        "x", "*", "+", "«", "»", "：", "–", "or", "\u200F");
  }

  @Test
  void plainWordsHaveNoOperators() {
    assertThat(MAIL.matches(Query.words(" köln “due date” "))).isTrue();
    assertThat(MAIL.matches(Query.words("köln OR bonn"))).isFalse();
    assertThat(MAIL.from()).containsExactly(new MailAddress("Lindqvist, Åsa", "asa@example.org"));
  }

  @Test
  void aQueryMadeInCodePrintsAsOneThatIsRead() {
    for (Query query :
        List.of(
            Query.flag("\\Important"),
            Query.larger(-1),
            Query.smaller(Long.MAX_VALUE),
            Query.since(Instant.EPOCH),
            Query.words("OR -a"))) {
      assertThat(Query.parse(query.toString())).isEqualTo(query);
    }
  }

  @Test
  void anyTextMayFollowADate() {
    byte[] octets = "Date: 2 Jan 2024 10:00:00 +0100 Århus\n\n".getBytes(UTF_8);
    assertThat(MailReader.using(Collation.OCTET).read(octets).date())
        .contains(Instant.parse("2024-01-02T09:00:00Z"));
  }
}
