package io.casemap.mail.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.internal.header.EncodedWordFuzzer;
import io.casemap.mail.internal.order.BaseSubjectFuzzer;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.transfer.DecodedStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ParserProperties {
  @Property(seed = "1", tries = 3000)
  void encodedWords(@ForAll("words") String value) {
    EncodedWordFuzzer.fuzzerTestOneInput(value.getBytes(ISO_8859_1));
  }

  @Provide
  Arbitrary<String> words() {
    return Mails.madeOf(
        12,
        "=?utf-8?B?",
        "=??q?",
        "=?utf-7?Q?",
        "?=",
        "?",
        "=",
        " ",
        "w6k",
        "=C3",
        "Ã©",
        "\u00FF",
        "_");
  }

  @Property(seed = "6", tries = 3000)
  void aKeyMadeInOnePassIsThatOfTheConvertedText(@ForAll("words") String value) {
    byte[] octets = value.getBytes(ISO_8859_1);
    for (String label : List.of("", "utf-8", "utf-7", "shift_jis", "no-such-charset")) {
      List<Charset> charsets = MailRules.DEFAULT.charsetsFor(label);
      assertThat(Text.keyOf(octets, charsets, Mails.CASEMAP))
          .isEqualTo(Text.convert(octets, charsets).key(Mails.CASEMAP));
    }
  }

  @Property(seed = "2", tries = 10000)
  void baseSubjects(@ForAll("subjects") String subject) {
    BaseSubjectFuzzer.fuzzerTestOneInput(subject.getBytes(ISO_8859_1));
  }

  @Provide
  Arbitrary<String> subjects() {
    return Mails.madeOf(
        10, "Re", "fW", "fwd", ":", "re:", " ", "\t", "[", "]", "[a]", "[Fwd:", "(fwd)", "x");
  }

  @Property(seed = "3", tries = 3000)
  void sortArguments(@ForAll("criteria") String criteria) {
    SortArgumentsFuzzer.fuzzerTestOneInput(criteria.getBytes(UTF_8));
  }

  @Provide
  Arbitrary<String> criteria() {
    return Mails.madeOf(4, "REVERSE ", "date ", "Size ", "sıze ", "to", " ", "displayfrom ", "(");
  }

  @Property(seed = "4", tries = 3000)
  void messages(@ForAll("brokenMail") String message) throws IOException {
    MessageFuzzer.fuzzerTestOneInput(message.getBytes(ISO_8859_1));
  }

  @Provide
  Arbitrary<String> brokenMail() {
    return Mails.madeOf(
        30,
        "\nFrom: ",
        "\nDate: ",
        "\nReferences: ",
        "\nContent-Type: multipart/mixed; boundary=b",
        "\nContent-Type: message/rfc822",
        "\nContent-Transfer-Encoding: base64",
        "\nContent-Type: text/html",
        "\nContent-Type: text/vcard; name*=",
        "\nContent-Transfer-Encoding: uue",
        "\nbegin 6",
        "xn--",
        "&",
        "\n--b",
        "\n--b--",
        "\n",
        "\r\n",
        "<",
        ">",
        "@",
        ",",
        ":",
        ";",
        "\"",
        "(",
        ")",
        "\\",
        "[",
        " ",
        "a",
        "é",
        "1 Jan 2020",
        "=?utf-8?q?",
        "?=");
  }

  @Property(seed = "5", tries = 300)
  void transferEncodingsRoundTripAcrossChunks(@ForAll Random random) throws IOException {
    byte[] octets = new byte[random.nextInt(9000)];
    random.nextBytes(octets);
    StringBuilder quoted = new StringBuilder();
    for (byte octet : octets) {
      quoted.append(
          octet >= ' ' && octet != '='
              ? "" + (char) octet
              : "=" + HexFormat.of().toHexDigits(octet));
      quoted.append(
          random.nextInt(20) == 0
              ? List.of("=\r\n", "=\n", "= \t\r\n").get(random.nextInt(3))
              : "");
    }
    assertThat(
            DecodedStream.of(
                    new ByteArrayInputStream(quoted.toString().getBytes(ISO_8859_1)),
                    "Quoted-Printable")
                .readAllBytes())
        .isEqualTo(octets);
    Base64.Encoder encoder =
        random.nextBoolean() ? Base64.getMimeEncoder() : Base64.getEncoder().withoutPadding();
    assertThat(
            DecodedStream.of(new ByteArrayInputStream(encoder.encode(octets)), "BASE64")
                .readAllBytes())
        .isEqualTo(octets);
  }

  @Property(seed = "6", tries = 300)
  void aStreamedPartGivesTheSameAnswerAsAShortOne(
      @ForAll("texts") String text, @ForAll Random random) throws IOException {
    String header =
        "Content-Type: text/plain; charset="
            + List.of("utf-8", "us-ascii", "nope", "koi8-r").get(random.nextInt(4))
            + "\n\n";
    String padding = ".".repeat(64 * 1024 - random.nextInt(text.length() + 1));
    for (String needle : List.of("éa", "aa", "AA", "Ã")) {
      assertThat(Mails.body(Mails.of(header + padding + text), needle))
          .isEqualTo(Mails.body(Mails.of(header + text), needle));
    }
  }

  @Provide
  Arbitrary<String> texts() {
    return Mails.madeOf(5, "a", "A", "Ã©", "é");
  }
}
