package io.casemap.mail.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.mail.internal.AllTexts;
import io.casemap.mail.internal.Mails;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.TextRole;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Many keys at once give the answers of the plain reference, which tries each in every text. */
class ManyKeysTest {
  private static final String[] PIECES = {
    "a", "B", "ab", "É", "e\u0301", "漢", "字", "\u0E48", "\u00AD", " ", "  ", "\r\n ", "<b>", "&amp;"
  };

  @Provide
  Arbitrary<Collation> collation() {
    return Arbitraries.of(
        Collation.matching("*").stream().filter(Collation::supportsSubstring).toList());
  }

  @Provide
  Arbitrary<List<String>> keys() {
    return Mails.madeOf(3, PIECES).list().ofMaxSize(12);
  }

  @Provide
  Arbitrary<MailMessage> message() {
    return Arbitraries.randomValue(
        random -> {
          StringBuilder octets =
              new StringBuilder("Subject: " + text(random) + "\nSubject: " + text(random))
                  .append("\nContent-Type: multipart/mixed; boundary=z\n\n");
          for (int parts = random.nextInt(3); parts > 0; parts--) {
            octets
                .append("--z\nContent-Type: ")
                .append(pick(random, "text/plain", "text/html", "message/rfc822", "image/png"))
                .append(pick(random, "", "; charset=utf-8", "; charset=latin1", "; charset=odd"))
                .append(pick(random, "", "; name=ab"))
                .append("\n\nTo: ")
                .append(text(random))
                .append(pick(random, "\n\n", "\n\n\u00FF"))
                .append(text(random))
                .append('\n');
          }
          Profile profile = random.nextBoolean() ? Profile.STANDARD : Profile.FORGIVING;
          return Mails.of(octets + "--z--\n", profile.rules());
        });
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(8); i > 0; i--) {
      text.append(pick(random, PIECES));
    }
    return Mails.octets(text.toString(), "UTF-8");
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Property(seed = "1", tries = 1500)
  void inImap(
      @ForAll("collation") Collation collation,
      @ForAll("keys") List<String> keys,
      @ForAll("message") MailMessage message,
      @ForAll Random random)
      throws IOException {
    AllTexts texts = AllTexts.of(message);
    List<BodySearch.Term> terms = new ArrayList<>();
    BitSet inBody = new BitSet();
    BitSet inSubject = new BitSet();
    for (int i = 0; i < keys.size(); i++) {
      String key = keys.get(i);
      terms.add(new BodySearch.Term(key, random.nextBoolean()));
      inBody.set(
          i,
          key.isEmpty()
              || texts.contain(collation, key, TextRole.BODY, TextRole.MARKUP, TextRole.SHOWN_BODY)
              || (terms.get(i).inHeaders() && texts.contain(collation, key, TextRole.HEADERS)));
      inSubject.set(i, texts.contain(collation, key, TextRole.field("subject")));
    }
    assertThat(new BodySearch(collation, terms).matches(message)).isEqualTo(inBody);
    HeaderSearch subject = new HeaderSearch("SUBJECT", new TextNeedles(collation, keys));
    assertThat(subject.found(message)).isEqualTo(inSubject);
    assertThat(subject.found(HeaderSearch.keys(message, "subject", collation).orElseThrow()))
        .isEqualTo(inSubject);
  }

  @Property(seed = "2", tries = 1500)
  void inSieve(
      @ForAll("collation") Collation collation,
      @ForAll("keys") List<String> keys,
      @ForAll("message") MailMessage message)
      throws IOException {
    AllTexts texts = AllTexts.of(message);
    BitSet expected = new BitSet();
    for (int i = 0; i < keys.size(); i++) {
      String key = keys.get(i);
      BodyParts.PartTest whole =
          (content, charsets) ->
              new TextNeedles(collation, List.of(key))
                  .anyIn(BodyParts.readWhole(content, charsets));
      expected.set(
          i,
          key.isEmpty()
              ? BodyParts.text(message, whole)
              : BodyParts.searchedText(message, whole)
                  || texts.contain(
                      collation, key, TextRole.BODY, TextRole.MARKUP, TextRole.SHOWN_BODY));
    }
    assertThat(new BodyTextSearch(collation, keys).found(message)).isEqualTo(expected);
  }

  /** Each value that is decoded checks the deadline, which makes it a counter. */
  @Example
  void aFieldIsDecodedOnceForAllKeys() throws IOException {
    AtomicInteger checks = new AtomicInteger();
    MailMessage message =
        new MailMessage(
            Mails.of("To: \"A\" <a@b>, c@d\n\n").source(),
            MailRules.DEFAULT,
            Deadline.after(Deadline.DEFAULT_LIMIT, () -> checks.incrementAndGet() < 0));
    List<Integer> checksSoFar = new ArrayList<>();
    for (String name : List.of("To", "to", "TO")) {
      assertThat(Mails.header(message, name, "a <a@")).isTrue();
      assertThat(message.addresses(name)).hasSize(2);
      assertThat(message.values(name)).hasSize(1);
      checksSoFar.add(checks.get());
    }
    assertThat(checksSoFar).containsOnly(checksSoFar.get(0));
  }

  @Example
  void aStreamedPartIsSearchedInTheFirstCharsetThatFitsAllOfIt() throws IOException {
    List<String> keys = IntStream.range(0, 6).mapToObj(i -> "É" + i).toList();
    String start = Mails.octets("é1 É2 ", "UTF-8") + "x".repeat(100_000);
    assertThat(inRaw(keys, start, MailRules.DEFAULT)).containsExactly(1, 2);
    assertThat(inRaw(keys, start + "é3", MailRules.DEFAULT)).containsExactly(3);
    assertThat(inRaw(keys, start + "é3", MailRules.DEFAULT.with(MailRules.FALLBACK, "none")))
        .containsExactly(2);
  }

  private static List<Integer> inRaw(List<String> keys, String body, MailRules rules)
      throws IOException {
    BitSet found = new BitSet();
    BodyParts.raw(
        Mails.of("Subject: x\n\n" + body, rules),
        (content, charsets) -> {
          found.or(new TextNeedles(Mails.CASEMAP, keys).foundIn(content, charsets));
          return true;
        });
    return found.stream().boxed().toList();
  }
}
