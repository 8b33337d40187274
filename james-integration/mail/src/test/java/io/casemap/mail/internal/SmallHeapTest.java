package io.casemap.mail.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.order.BaseSubject;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import io.casemap.mail.internal.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Huge and hostile mail, in a JVM of its own with a 64 MB heap. */
@Tag("slow")
class SmallHeapTest {
  @Test
  void hugeMailIsSearchedAndSorted() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeapTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output).contains("all done");
  }

  public static void main(String[] args) throws IOException {
    String multipart = "Content-Type: multipart/mixed; boundary=b\n\n--b\n";
    String ligature = Mails.octets("\uFDFA", "UTF-8");
    assertThat(
            Mails.body(
                huge(multipart + "Content-Transfer-Encoding: base64\n\n", "YWJj", 200, "w6lh"),
                "CÉA"))
        .isTrue();
    assertThat(
            Mails.body(
                huge("Content-Transfer-Encoding: quoted-printable\n\n", " ", 100, "end"), "END"))
        .isTrue();
    assertThat(Mails.body(huge("Subject: x\n\n", ligature, 30, "end"), "\uFDFAEND")).isTrue();
    assertThat(Mails.header(huge("Subject: ", ligature, 100, "end\n\n"), "Subject", "end"))
        .isTrue();
    assertThat(
            Mails.header(
                Mails.of("Subject: " + ligature.repeat(340_000) + "end"), "Subject", "END"))
        .isTrue();
    assertThat(Mails.body(huge("", multipart, 10, "\nend"), "end")).isTrue();
    String html = "Content-Type: text/html; charset=utf-8\n\n";
    assertThat(
            Mails.body(huge(html, "<p class=a>some text</p>\n", 200, "K&ouml;<b>ln"), "TEXT KÖLN"))
        .isTrue();
    assertThat(Mails.body(huge(html, "<div>", 10, "K&ouml;ln"), "KÖLN")).isTrue();
    assertThat(Mails.body(huge(html + "K&ouml;ln<!--", "-<", 70, ""), "KÖLN")).isTrue();
    assertThat(Mails.body(huge(html + "<img alt='", "x", 70, "K&ouml;ln"), "XKÖLN")).isTrue();
    assertThat(Mails.body(huge(html, "<meta ", 2, ">K&ouml;ln"), "KÖLN")).isTrue();
    MailMessage damaged = huge(html, "<p>some text</p>\n", 70, "\u00FFK&ouml;<b>ln");
    assertThat(Mails.body(new MailMessage(damaged.source(), Profile.FORGIVING.rules()), "KÖLN"))
        .isTrue();
    BodySearch caseless =
        new BodySearch(Collation.CASELESS, List.of(new BodySearch.Term("END", false)));
    assertThat(
            caseless
                .matches(
                    huge(
                        "Content-Type: text/plain; charset=utf-8\n\na",
                        Mails.octets("\u0301", "UTF-8"),
                        40,
                        "end"))
                .get(0))
        .isTrue();

    // Each of these would take minutes if it took quadratic time.
    for (String prefix : List.of("Re: ", "[a]", "Re[1]:", "[a] Re: ")) {
      assertThat(
              BaseSubject.of(
                      Mails.of("Subject: " + prefix.repeat(100_000) + "x").value("Subject"),
                      MailRules.DEFAULT)
                  .text())
          .hasToString("x");
    }
    assertThat(
            BaseSubject.of(
                    Text.of("[fwd:".repeat(100_000) + "x" + "]".repeat(100_000)), MailRules.DEFAULT)
                .text())
        .hasToString("x");
    for (String opening : List.of("(", "=?a?q?", "@[", "=?")) {
      assertThat(Mails.of("From: " + opening.repeat(100_000) + " <a@b>").addresses("From"))
          .hasSize(1);
    }
    assertThat(Mails.header(Mails.of("From: \"\"" + ",".repeat(1_000_000) + "end"), "From", "END"))
        .isTrue();
    System.out.println("all done");
  }

  private static MailMessage huge(String start, String unit, int megabytes, String end) {
    byte[] megabyte = unit.repeat((1 << 20) / unit.length()).getBytes(ISO_8859_1);
    List<byte[]> pieces = new ArrayList<>(Collections.nCopies(megabytes, megabyte));
    pieces.add(0, start.getBytes(ISO_8859_1));
    pieces.add(end.getBytes(ISO_8859_1));
    return new MailMessage(
        () ->
            new SequenceInputStream(
                Collections.enumeration(pieces.stream().map(ByteArrayInputStream::new).toList())),
        MailRules.DEFAULT);
  }
}
