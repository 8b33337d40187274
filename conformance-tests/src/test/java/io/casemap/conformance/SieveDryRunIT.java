package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code casemap sieve} names the folders that the server files into. */
class SieveDryRunIT {
  private static final String SENDER = "Ann+x@Example.org";

  private static final List<String> TESTS =
      List.of(
          "body :text :contains ['invoice', 'rechnung']",
          "body :text :contains 'invoice'",
          "body :contains 'Rechnung'",
          "body :raw :contains 'Invoice'",
          "body :content 'text/html' :contains 'invoice'",
          "body :content 'text' :contains 'invoice'",
          "body :matches '*NVO*'",
          "body :comparator 'i;unicode-casemap' :contains ['invoice', 'rechnung']",
          "header :contains 'subject' 'STRASSE'",
          "header :contains 'cc' ''",
          "header :matches 'subject' '*e'",
          "address 'to' 'broken'",
          "address :contains 'to' '@'",
          "address :domain :comparator 'i;octet' 'to' 'EXAMPLE.ORG'",
          "address :localpart 'to' 'rené'",
          "envelope :domain 'from' 'example.org'",
          "exists 'cc'");

  /** With one char for each octet. */
  private static final List<String> MESSAGES =
      List.of(
          "To: a@Example.org\nSubject: =?utf-8?Q?Stra=C3=9Fe?=\n\nYour invoice\n",
          "To: broken\nCc:\nSubject: One\n line\n\nHello\n\nInvoice and Rechnung\n",
          "To: Ren\u00C3\u00A9 <ren\u00C3\u00A9@example.org>\nSubject: Stra\u00DFe\nContent-Type: text/html\n\n<p>invoice</p>\n",
          "To: undisclosed:;\nContent-Transfer-Encoding: base64\n\nSW52b2ljZSwgUmVjaG51bmcuCg==\n",
          "To: a@b, c d@e\nContent-Type: multipart/mixed; boundary=b\n\nPreamble\n\n--b\nContent-Type: text/html\n\n<p>invoice</p>\n--b--\n");

  @ParameterizedTest
  @ValueSource(strings = {"", "require 'copy';"})
  void bothFileAlike(String require, @TempDir Path folder) throws Exception {
    String script =
        (require
                + IntStream.range(0, TESTS.size())
                    .mapToObj(i -> "if " + TESTS.get(i) + " { fileinto 'R" + i + "'; }\n")
                    .collect(Collectors.joining()))
            .replace('\'', '"');
    PostOffice post = new PostOffice(James.withPlugin());
    String user = post.userWith(script);
    Files.writeString(folder.resolve("rules.sieve"), PostOffice.REQUIRE + script);
    for (int i = 0; i < MESSAGES.size(); i++) {
      String message = ("From: a@b.c\nX-Case: " + i + "\n" + MESSAGES.get(i)).replace("\n", "\r\n");
      Files.writeString(folder.resolve(i + ".eml"), message, ISO_8859_1);
      post.send(SENDER, message, user);
    }

    Shell dryRun =
        Shell.run(
            "./casemap sieve --envelope-from %s --envelope-to %s '%3$s'/rules.sieve '%3$s'/*.eml"
                .formatted(SENDER, user, folder));

    List<String> lines = dryRun.out().lines().toList();
    assertThat(lines).hasSameSizeAs(MESSAGES);
    for (int i = 0; i < lines.size(); i++) {
      List<String> predicted =
          Pattern.compile("fileinto \"(\\w+)\"")
              .matcher(lines.get(i))
              .results()
              .map(found -> found.group(1))
              .toList();
      assertThat(post.places(user, "HEADER X-Case " + i))
          .as(MESSAGES.get(i))
          .containsExactlyInAnyOrderElementsOf(predicted)
          .isNotEmpty();
    }
  }
}
