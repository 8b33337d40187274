package io.casemap.mail.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each samples/NAME.eml, with both kinds of line end. A line of NAME.expected is + or -, then BODY,
 * TEXT or a header's name, then in quotes what must or must not be found. A line "key=value" sets a
 * key of casemap.properties for the lines after it.
 */
class SamplesTest {
  private static final Pattern SETTING = Pattern.compile("([a-z.]+)=(.*)");
  private static final Pattern EXPECTATION = Pattern.compile("([+-]) (\\S+) \"(.*)\"");

  static List<Path> samples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/samples"))) {
      return files.filter(file -> file.toString().endsWith(".eml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void findsWhatIsExpected(Path sample) throws IOException {
    List<String> lines =
        Files.readAllLines(Path.of(sample.toString().replaceFirst("eml$", "expected")));
    assertThat(lines).isNotEmpty();
    for (String lineEnd : List.of("\n", "\r\n")) {
      String octets = Files.readString(sample, ISO_8859_1).replaceAll("\r?\n", lineEnd);
      MailRules rules = MailRules.DEFAULT;
      for (String line : lines) {
        Matcher setting = SETTING.matcher(line);
        if (setting.matches()) {
          rules = rules.with(setting.group(1), setting.group(2));
          continue;
        }
        MailMessage message = Mails.of(octets, rules);
        Matcher expected = EXPECTATION.matcher(line);
        assertThat(expected.matches()).as(line).isTrue();
        assertThat(finds(message, expected.group(2), expected.group(3)))
            .as(line)
            .isEqualTo(expected.group(1).equals("+"));
      }
    }
  }

  private static boolean finds(MailMessage message, String key, String text) throws IOException {
    return switch (key) {
      case "BODY" -> Mails.body(message, text);
      case "TEXT" -> Mails.text(message, text);
      default -> Mails.header(message, key, text);
    };
  }
}
