package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A script's tests, on mail that has been through SMTP and James's queue. */
class DeliveryIT {
  private static final String CASEMAP = ":comparator \"i;unicode-casemap\"";

  private final PostOffice post;

  DeliveryIT() throws Exception {
    post = new PostOffice(James.withPlugin());
  }

  @Test
  void fortyRulesInRussianFileRawAndEncodedMail() throws Exception {
    String user =
        post.userWith(
            IntStream.range(0, 40)
                    .mapToObj(
                        n ->
                            "if header %s :is \"subject\" \"СЧЁТ %d\" { fileinto \"F%d\"; stop; }\n"
                                .formatted(CASEMAP, n, n))
                    .collect(Collectors.joining())
                + "if body "
                + CASEMAP
                + " :matches \"*KÖLN*\" { fileinto \"Body\"; }");
    post.send("a@example.org", "Subject: =?koi8-r?Q?=D3=DE=A3=D4_39?=\r\n\r\n", user);
    post.send("a@example.org", Messages.withSubject("счёт 20"), user);
    post.send(
        "a@example.org",
        new String(
            "Subject: счёт 7\r\nContent-Type: text/plain; charset=cp1251\r\n\r\n"
                .getBytes(Charset.forName("cp1251")),
            ISO_8859_1),
        user);
    post.send("a@example.org", "Subject: x\r\n\r\naus Köln\r\n", user);
    assertThat(post.places(user, "ALL")).containsExactlyInAnyOrder("F39", "F20", "F7", "Body");
  }
}
