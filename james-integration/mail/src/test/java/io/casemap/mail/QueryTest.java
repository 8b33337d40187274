package io.casemap.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.mail.internal.Mails;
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

class QueryTest {
  private static final Mail MAIL =
      MailReader.using(Collation.UNICODE_CASEMAP)
          .read(
              """
              From: "Lindqvist, Åsa" <asa@example.org>
              Subject: Re: Köln
              Date: 5 Mar 2024 10:00:00 +0000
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
        "x");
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
        List.of(Query.flag("\\Important"), Query.larger(-1), Query.smaller(Long.MAX_VALUE))) {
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
