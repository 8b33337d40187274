package io.casemap.mail.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.mail.internal.AllTexts;
import io.casemap.mail.internal.Mails;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodySearch;
import java.io.IOException;
import java.net.IDN;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

class ReadingProperties {
  private static MailMessage part(String type, String text) {
    return Mails.of("Content-Type: " + type + "; charset=utf-8\n\n" + Mails.octets(text, "UTF-8"));
  }

  @Provide
  Arbitrary<String> html() {
    return Mails.madeOf(
        16,
        "<",
        ">",
        "</",
        "/",
        "<span",
        "<span>",
        "</span>",
        "<br>",
        "<img",
        " alt=",
        " id=",
        "=",
        "\"",
        "'",
        " ",
        "\n",
        "<!--",
        "-->",
        "-",
        "!",
        "<!",
        "<?",
        "<style>",
        "</STYLE",
        "<script>",
        "</script>",
        "&",
        "&amp",
        "&not",
        ";",
        "&#",
        "65",
        "x",
        "é");
  }

  @Property(seed = "1", tries = 20000)
  void htmlShowsTheTextThatJsoupFinds(@ForAll("html") String pieces) throws IOException {
    // We leave out the standard's states for a script tag in a comment in a script.
    Assume.that(!pieces.matches("(?s).*<script.*<!-.*<script.*"));
    // The end closes whatever is open, since jsoup and the standard differ at the end of a file.
    String html = "x" + pieces + " '\">--></script></style>";
    StringBuilder expected = new StringBuilder();
    Jsoup.parse(html)
        .body()
        .traverse(
            (Node node, int depth) ->
                expected.append(
                    node instanceof TextNode text
                        ? text.getWholeText()
                        : node instanceof Element element && element.nameIs("br") ? " " : ""));
    List<String> shown = AllTexts.of(part("text/html", html)).at(TextRole.SHOWN_BODY);
    assertThat(shown).last().isEqualTo(WhiteSpace.squeeze(expected.toString()));
  }

  @Provide
  Arbitrary<String> lines() {
    return Mails.madeOf(
        12, "a", "É", "\u0323", "漢", "か", "\u3099", "，", "ำ", " ", "\u00A0", "\r\n", "\n", "> ",
        "-", "\\", "ﷺ");
  }

  @Property(seed = "6", tries = 2000)
  void eachRunOfWhiteSpaceBecomesOneSpace(@ForAll("spacedText") String text) {
    assertThat(WhiteSpace.squeeze(text)).isEqualTo(text.replaceAll("(?U)\\s+", " "));
  }

  @Provide
  Arbitrary<String> spacedText() {
    return Mails.madeOf(20, "a", "!", "word", "é", " ", " ", "\t", "\r\n", "\u00A0", "\u0001");
  }

  /** What the loose collation drops, joins or turns into something else, around line ends. */
  @Provide
  Arbitrary<String> looseLines() {
    return Mails.madeOf(
        8,
        "a",
        "и",
        "\u0306",
        "\u0363",
        "\u00AD",
        "\u0640",
        "\u0E48",
        "\u0E48\n\u0E48",
        "\u0E38",
        "ʼ",
        "＇",
        "〆",
        "し",
        "め",
        "ｶ",
        "ﾞ",
        " ",
        "\n",
        "\n",
        "\r");
  }

  @Property(seed = "2", tries = 10000)
  void skippingAReadingNeverChangesAnAnswer(@ForAll("lines") String text, @ForAll Random random)
      throws IOException {
    assertSameAsTheReference(text, random, UnaryOperator.identity());
  }

  @Property(seed = "5", tries = 10000)
  void norDoesItWhereCharactersAreDropped(@ForAll("looseLines") String text, @ForAll Random random)
      throws IOException {
    assertSameAsTheReference(
        text,
        random,
        sought ->
            random.nextBoolean()
                ? sought
                : sought.replace("\u0E48", "").replace("＇", "ʼ").replace("しめ", "〆"));
  }

  private static void assertSameAsTheReference(
      String text, Random random, UnaryOperator<String> respell) throws IOException {
    MailMessage message =
        part(random.nextBoolean() ? "text/plain" : "text/plain; format=flowed", text);
    AllTexts texts = AllTexts.of(message);
    String shown = String.join("", texts.at(TextRole.SHOWN_BODY)) + "a";
    int start = random.nextInt(shown.length());
    String sought =
        respell.apply(shown.substring(start, start + 1 + random.nextInt(shown.length() - start)));
    for (Collation collation : Collation.matching("*")) {
      if (collation.supportsSubstring()) {
        assertThat(
                new BodySearch(collation, List.of(new BodySearch.Term(sought, false)))
                    .matches(message)
                    .get(0))
            .as("%s in %s", sought, collation)
            .isEqualTo(
                texts.contain(
                    collation, sought, TextRole.BODY, TextRole.MARKUP, TextRole.SHOWN_BODY));
      }
    }
  }

  @Property(seed = "3", tries = 60)
  void aLongPartShowsWhatAShortOneDoes(
      @ForAll("lines") String lines, @ForAll("html") String html, @ForAll Random random)
      throws IOException {
    String type =
        List.of("text/plain; format=flowed; delsp=yes", "text/html", "text/vcard")
            .get(random.nextInt(3));
    String text = "." + (type.equals("text/html") ? html : lines);
    int padding = SearchableTexts.LONGEST_HELD - 1 - random.nextInt(text.length());
    List<String> shown =
        AllTexts.of(part(type, ".".repeat(padding) + text)).at(TextRole.SHOWN_BODY);
    assertThat(shown.stream().map(each -> each.length() > padding ? each.substring(padding) : each))
        .isEqualTo(AllTexts.of(part(type, text)).at(TextRole.SHOWN_BODY));
  }

  @Provide
  Arbitrary<String> labels() {
    return Mails.madeOf(10, "a", "z", "7", "ü", "я", "漢", "字", "𠀋").map(label -> label + "é");
  }

  @Property(seed = "4", tries = 1000)
  void punycodeIsTheJdksWhereBothStandardsAgree(@ForAll("labels") String label) {
    String domain = label + ".example";
    assertThat(InternationalDomains.otherForms(domain)).containsExactly(IDN.toASCII(domain));
    assertThat(InternationalDomains.otherForms(IDN.toASCII(domain))).containsExactly(domain);
  }
}
