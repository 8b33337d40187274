package io.casemap.sieve.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.sieve.DryRuns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The rule for a stored script, in the words of {@code casemap sieve}. In these scripts, ' stands
 * for a quote.
 */
class DeliveryTest {
  private static final String USER = "me@example.org";
  private static final String TO_USER = "To: " + USER;

  private static Outcome run(String script, String sender, String header) {
    return DryRuns.stored(
        ("require ['fileinto', 'reject', 'vacation'];" + script).replace('\'', '"'),
        sender,
        header + "\r\n\r\n");
  }

  private static String done(Outcome outcome) {
    return String.join("; ", outcome.done()).replace('"', '\'');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          stop;                                           | keep                          | 0
          discard; discard;                               | discard                       | 0
          keep; discard;                                  | keep                          | 0
          keep; fileinto 'Inbox'; fileinto '/INBOX';      | keep                          | 0
          fileinto 'a/b'; fileinto '.a.b'; fileinto 'A';  | fileinto 'a.b'; fileinto 'A'  | 0
          redirect 'a@b.c'; redirect 'A <A@B.c>'; keep;   | redirect 'a@b.c'; keep        | 0
          discard; reject 'No'; discard;                  | reject 'No'                   | 0
          vacation 'Away'; discard;                       | vacation; discard             | 0
          fileinto 'A'; fileinto '%'; fileinto '%';       | fileinto 'A'; keep            | 1
          fileinto '#a'; keep; fileinto 'a//b';           | keep                          | 2
          redirect 'ME@example.org';                      | keep                          | 1
          redirect 'a@b.c'; reject 'No';                  | keep                          | 1
          reject 'No'; fileinto 'A';                      | keep                          | 1
          reject 'No'; reject 'No';                       | keep                          | 1
          vacation 'Away'; reject 'No';                   | keep                          | 1
          fileinto 'A'; vacation 'a'; vacation 'b';       | keep                          | 1
          vacation :mime 'No header'; discard;            | vacation; discard             | 0
          """)
  void actionsAreOneSet(String script, String done, int faults) {
    Outcome outcome = run(script, "ann@example.org", TO_USER);
    assertThat(done(outcome)).isEqualTo(done);
    assertThat(outcome.faults()).hasSize(faults);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "a",
        "a@",
        "@b",
        "a b@c",
        "a@b c",
        "a@b, c@d",
        "a..b@c",
        "a@b\nc",
        "A <a@b",
        "a@b (c",
        "a@b (c) d@e",
        "a@b <c@d>"
      })
  void aRedirectNeedsOneAddress(String address) {
    assertThat(run("redirect '" + address + "';", "", TO_USER).faults())
        .singleElement()
        .asString()
        .endsWith("not an address");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a @ b.c                  | ''
          (x) a@b.c (Ann <d@e>)    | Ann <d@e>
          Ann < a@b.c > (x)        | Ann
          Ann "Lee, @" Jr. <a@b.c> | Ann Lee, @ Jr.
          "A \\"B\\"" <a@b.c>      | A "B"
          """)
  void anAddressMayHaveSpaceCommentsAndAnyPhrase(String written, String name) {
    assertThat(WrittenAddress.parse(written)).contains(new WrittenAddress(name, "a@b.c"));
  }

  @Test
  void aMimeReasonLosesNoLineWithoutItsEmptyOne() throws Exception {
    assertThat(MimeEntity.of("To: x\nContent-Type: text/html;\n a=b\n<p>1\n\n2").inReply())
        .isEqualTo("Content-Type: text/html;\r\n a=b\r\n\r\n<p>1\r\n\r\n2\r\n");
    assertThat(MimeEntity.of("Hello\n\nAway").inReply())
        .isEqualTo("Content-Type: text/plain; charset=UTF-8\r\n\r\nHello\r\n\r\nAway\r\n");
  }

  @Test
  void aRedirectStopsAfterTooManyHops() {
    String hop = "Received: by x\r\n";
    assertThat(done(run("redirect 'a@b';", "", hop.repeat(24) + TO_USER)))
        .isEqualTo("redirect 'a@b'");
    assertThat(done(run("redirect 'a@b';", "", hop.repeat(25) + TO_USER))).isEqualTo("keep");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | ann@x           | To: Me <ME@example.org>
          true  | ann@x           | Cc: a@x, group: me@example.org;
          true  | ann@x           | Resent-Bcc: other@example.org
          true  | postmaster@x    | To: me@example.org~Auto-Submitted: No (a person)
          false | ann@x           | To: some@example.org
          false | ann@x           | To: "me@example.org" <a@x>
          false | ann@x           | Subject: me@example.org
          false | ann@x           | To: me@example.org~auto-submitted: auto-generated
          false | ann@x           | To: me@example.org~Auto-Submitted: notify
          false | ann@x           | To: me@example.org~list-id: <a.x>
          false | ann@x           | To: me@example.org~List-Unsubscribe: <mailto:a@x>
          false | ann@x           | To: me@example.org~Precedence: Bulk
          false | ann@x           | To: me@example.org~X-Auto-Response-Suppress: All
          false | ann@x           | To: me@example.org~x-auto-response-suppress: DR,oof, AutoReply
          false | ann@x           | To: me@example.org~X-Auto-Response-Suppress: DR,~ OOF
          true  | ann@x           | To: me@example.org~X-Auto-Response-Suppress: DR, RN, Small
          true  | ann@x           | To: me@example.org~X-Auto-Response-Suppress: None
          false | ''              | To: me@example.org
          false | Me@example.org  | To: me@example.org
          false | other@example.org | To: me@example.org
          false | MAILER-DAEMON@x | To: me@example.org
          false | LISTSERV@x      | To: me@example.org
          false | owner-list@x    | To: me@example.org
          false | list-request@x  | To: me@example.org
          false | no-reply@x      | To: me@example.org
          """)
  void vacationAnswersOnlyPersonalMail(boolean answers, String sender, String header) {
    Outcome outcome =
        run("vacation :addresses 'other@example.org' 'Away';", sender, header.replace("~", "\r\n"));
    assertThat(done(outcome)).isEqualTo(answers ? "vacation; keep" : "keep");
    assertThat(outcome.faults()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Thu Nov 12 18:18:31 2015 +0230   | 18 +0230
          Thu Nov 12 18:18:31 -0800 2015   | 18 -0800
          Thu Nov 12 18:18:31 EST 2015     | 18 -0500
          Thu Nov 12 18:18:31 2015         | 18 +0000
          Nov 12, 2015 6:18 PM -0100       | 18 -0100
          2015-11-12T18:18:31.250+02:00    | 18 +0200
          """)
  void theOriginalZoneIsReadInEachFormOfDate(String date, String hourAndZone) {
    String script =
        """
        require ['date', 'variables'];
        if date :originalzone :matches 'date' 'hour' '*' { set 'hour' '${1}'; }
        if date :originalzone :matches 'date' 'zone' '*' { fileinto '${hour} ${1}'; }
        """;
    assertThat(done(run(script, "", "Date: " + date))).isEqualTo("fileinto '" + hourAndZone + "'");
  }
}
