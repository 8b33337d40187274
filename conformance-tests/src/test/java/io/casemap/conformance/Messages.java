package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Mail for the tests, with one char for each octet. */
final class Messages {
  private static final List<String> WORDS =
      List.of(
          "счёт",
          "СЧЁТ",
          "réunion",
          "RE\u0301UNION",
          "Straße",
          "STRASSE",
          "한글",
          "Ｉｎｖｏｉｃｅ",
          "invoice",
          "οδος",
          "zoë");

  private Messages() {}

  static String octets(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  static String withSubject(String subject) {
    return octets("Subject: " + subject + "\r\n\r\n" + subject + "\r\n");
  }

  static List<String> exampleInbox() {
    return Stream.of(Project.read("docs/examples/inbox.mbox").split("(?m)^From .*\n"))
        .skip(1)
        .map(text -> text.replace("\n", "\r\n"))
        .toList();
  }

  /** Encoded, raw, legacy and invalid text, with replies, missing headers and equal dates. */
  static List<String> varied(int count) {
    Random random = new Random(1);
    List<String> messages = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      messages.add(
          "From: "
              + spelled(random)
              + " <"
              + "aAb_".charAt(random.nextInt(4))
              + "@example.org>\r\n"
              + (random.nextBoolean()
                  ? "To: " + spelled(random) + " <to" + random.nextInt(3) + "@example.org>\r\n"
                  : "")
              + "Subject: "
              + List.of("", "Re: ", "[list] ").get(random.nextInt(3))
              + spelled(random)
              + "\r\n"
              + (random.nextInt(9) > 0
                  ? "Date: " + (1 + random.nextInt(9)) + " Jan 2024 10:00:00 +0000\r\n"
                  : "Date: soon\r\n")
              + "Message-ID: <"
              + i
              + "@x>\r\n"
              + (random.nextBoolean()
                  ? "References: <" + random.nextInt(2 * count) + "@x>\r\n"
                  : "")
              + "Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\nContent-Type: text/plain; charset=koi8-r\r\n\r\n"
              + new String(
                  WORDS.get(random.nextInt(WORDS.size())).getBytes(Charset.forName("KOI8-R")),
                  ISO_8859_1)
              + "\r\n--b--\r\n");
    }
    return messages;
  }

  private static String spelled(Random random) {
    String word = WORDS.get(random.nextInt(WORDS.size()));
    return switch (random.nextInt(6)) {
      case 0 -> octets(word);
      case 1 -> new String("Счёт".getBytes(Charset.forName("KOI8-R")), ISO_8859_1);
      case 2 -> "=?utf-8?Q?invoice=FF?=";
      default -> "=?utf-8?B?" + Base64.getEncoder().encodeToString(word.getBytes(UTF_8)) + "?=";
    };
  }
}
