package io.casemap.mail.internal.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.internal.Mails;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundaryTest {
  private static List<String> parts(String octets) throws IOException {
    List<String> parts = new ArrayList<>();
    Mails.of(octets)
        .walk((type, content) -> !parts.add(new String(content.readAllBytes(), ISO_8859_1)));
    return parts;
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\n"})
  void everyAlignmentGivesTheSameParts(String lineEnd) throws IOException {
    for (int n = 1; n < 17_000; n++) {
      String first = "x".repeat(n) + "--b-- needle" + lineEnd + "--bb" + lineEnd + "--b--x";
      String message =
          "Content-Type: multipart/mixed; boundary=b\n\n--b\n\n%s\n--b \t\n\n\n--b\n\nlast\n\n--b--";
      assertThat(parts(message.replace("\n", lineEnd).formatted(first)))
          .containsExactly(first, "", "last" + lineEnd);
    }
  }

  @Property(seed = "1", tries = 3000)
  void aTreeWithBoundariesThatBeginOneAnotherComesBackWhole(@ForAll Random random)
      throws IOException {
    List<String> leaves = new ArrayList<>();
    String message =
        tree(random, new ArrayList<>(List.of("a", "a-", "a--", "a----", "a a", "aa")), leaves);
    assertThat(parts(message)).isEqualTo(leaves);
  }

  private static String tree(Random random, List<String> unused, List<String> leaves) {
    if (unused.size() < 3 || (unused.size() < 6 && random.nextBoolean())) {
      leaves.add(
          "-".repeat(random.nextInt(4))
              + "x".repeat(random.nextInt(3000))
              + "\r\n".repeat(random.nextInt(2)));
      return "\r\n" + leaves.get(leaves.size() - 1);
    }
    List<String> rest = new ArrayList<>(unused);
    String boundary = rest.remove(random.nextInt(rest.size()));
    StringBuilder text =
        new StringBuilder(random.nextInt(4) == 0 ? "Content-Type: message/rfc822\r\n\r\n" : "");
    text.append("Content-Type: multipart/mixed; boundary=\"").append(boundary).append("\"\r\n");
    for (int i = random.nextInt(3); i >= 0; i--) {
      text.append("\r\n--").append(boundary).append("\r\n").append(tree(random, rest, leaves));
    }
    return text + "\r\n--" + boundary + "--";
  }
}
