package io.casemap.mail.internal.order;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.internal.Mails;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.text.TextKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreaderTest {
  /** Each message is "id/references/subject", with one letter for each id. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          REFERENCES | a//x, b/a/y, c/ab/z, d/a/w | (1 (2 3)(4))
          REFERENCES | b/a/x, c/a/y, e/d/z | ((1)(2))(3)
          REFERENCES | a//x, d/abc/y | (1 2)
          REFERENCES | a//x, a//y, b/a/z | (1 3)(2)
          REFERENCES | a/b/x, b/a/y, c/c/z | (2 1)(3)
          REFERENCES | c/ab/x, b//y, a//z | (2 1)(3)
          REFERENCES | a//Re: café, b//CAFÉ | (2 1)
          REFERENCES | a//x, b//Re: x, c//x, d//Re: x | ((1 2)(3)(4))
          REFERENCES | a//x, b/y/x, c/y/x, d/z/x, e/z/x | ((1)(2)(3)(4)(5))
          REFERENCES | a//, b//Re: | (1)(2)
          REFERENCES | a//予算, b//Ｒｅ［２］：　予算, c//fｗ:予算 | (1 (2)(3))
          REFERENCES | a//［ml］予算, b//［ml］　Re：予算, c//[Fwd：予算], d//予算（fwd） | (1 (2)(3)(4))
          REFS | a//x, b//Re: x, c/a/y | (1 3)(2)
          ORDEREDSUBJECT | a//é, b/a/y, c//Re: É, d//é, e//Y | (1 (3)(4))(2 5)
          """)
  void threads(ThreadAlgorithm algorithm, String messages, String expected) throws IOException {
    List<ThreadFacts> facts = new ArrayList<>();
    for (String message : messages.split(", ")) {
      String[] parts = message.split("/", -1);
      String header =
          "Message-ID: <%s@x>\nReferences: %s\nSubject: %s"
              .formatted(
                  parts[0],
                  parts[1].replaceAll(".", "<\"$0\"@x>"),
                  Mails.octets(parts[2], "UTF-8"));
      facts.add(ThreadFacts.of(Mails.of(header), Mails.CASEMAP));
    }
    assertThat(format(algorithm, facts)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "AW: WG: x, x",
    "sv[2]: [list] Re: x, x",
    "TR\u00A0: x, x",
    "ОТВ: x, x",
    "回复：答复: x, x",
    "İLT: ynt: x, x",
    "AWS: x, AWS: x",
    "AW x, AW x"
  })
  void localPrefixesCountOnlyIfAskedFor(String subject, String base) {
    assertThat(BaseSubject.of(Text.of(subject), Profile.FORGIVING.rules()))
        .isEqualTo(new BaseSubject(Text.of(base), !base.equals(subject)));
    assertThat(BaseSubject.of(Text.of(subject), MailRules.DEFAULT).reply()).isFalse();
  }

  /** A Thread-Index is a letter for the conversation and one for each reply; "-" is too short. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A, Ax, Axy, Az, B     | (1 (2 3)(4))(5) | (1)(2)(3)(4)(5)
          Axy, A                | (2 1)           | (1)(2)
          Ax, Ayz, Bx           | ((1)(2))(3)     | (1)(2)(3)
          A, A, A-, -           | (1)(2)(3)(4)    | (1)(2)(3)(4)
          A, B, Ax 2, Axy       | (1)(2 3 4)      | (1)(2 3)(4)
          Ax, A 1               | (1 2)           | (1 2)
          """)
  void outlooksIndexServesWithoutReferences(String messages, String forgiving, String standard)
      throws IOException {
    for (Profile profile : Profile.values()) {
      List<ThreadFacts> facts = new ArrayList<>();
      for (String message : messages.split(", ")) {
        String[] parts = message.split(" ", -1);
        String index = "#".repeat(17) + parts[0].replaceAll("\\w", "$0$0$0$0$0");
        String header =
            "Message-ID: <%d@x>\nThread-Index:\n %s\n%s"
                .formatted(
                    facts.size() + 1,
                    Base64.getEncoder().encodeToString(index.getBytes(ISO_8859_1)),
                    parts.length > 1 ? "In-Reply-To: <" + parts[1] + "@x>" : "");
        facts.add(ThreadFacts.of(Mails.of(header, profile.rules()), Mails.CASEMAP));
      }
      assertThat(format(ThreadAlgorithm.REFS, facts))
          .isEqualTo(profile == Profile.FORGIVING ? forgiving : standard);
    }
  }

  private static String format(ThreadAlgorithm algorithm, List<ThreadFacts> facts) {
    return Threader.thread(algorithm, facts, i -> i + 1).stream()
        .map(Object::toString)
        .collect(Collectors.joining());
  }

  @Test
  void refsPutsTheThreadWithTheLatestMessageLast() throws IOException {
    List<ThreadFacts> facts = new ArrayList<>();
    for (String header :
        List.of("Message-ID: <a@x>", "Message-ID: <b@x>", "References: <a@x>", "To: c")) {
      facts.add(
          ThreadFacts.of(
              Mails.of(header + "\nDate: " + (facts.size() + 1) + " May 2024"), Mails.CASEMAP));
    }
    assertThat(format(ThreadAlgorithm.REFS, facts)).isEqualTo("(2)(1 3)(4)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a1@example.org                                 | a1@example.org
          =?utf-8?Q?=3Ca1=40exam?= =?utf-8?Q?ple.org=3E?= | a1@example.org
          =?us-ascii?B?YTFAZXhhbXBsZS5vcmc=?=            | a1@example.org
          mail from a1@example.org                       | ''
          """)
  void anIdMayBeBareOrEncoded(String value, String id) throws IOException {
    ThreadFacts facts =
        ThreadFacts.of(Mails.of("In-Reply-To: " + value + "\nMessage-ID: " + value), Mails.CASEMAP);
    assertThat(String.join(" ", facts.references())).isEqualTo(id);
    assertThat(facts.id()).isEqualTo(id.isEmpty() ? null : id);
  }

  @Test
  void inReplyToCountsOnlyWithoutReferences() throws IOException {
    String inReplyTo = "In-Reply-To: <a@x> <b@x>\n";
    assertThat(ThreadFacts.of(Mails.of(inReplyTo + "References: junk"), Mails.CASEMAP).references())
        .containsExactly("a@x");
    assertThat(
            ThreadFacts.of(Mails.of(inReplyTo + "References: <c@x>"), Mails.CASEMAP).references())
        .containsExactly("c@x");
  }

  @Test
  void aChainOfAHundredThousandThatKeepsTryingToLoop() {
    int count = 100_000;
    TextKey subject = Text.EMPTY.key(Mails.CASEMAP);
    List<ThreadFacts> facts =
        new ArrayList<>(List.of(new ThreadFacts("0", List.of(), subject, false, 0)));
    for (int i = 1; i < count; i++) {
      facts.add(
          new ThreadFacts("" + i, List.of("" + (i - 1), "0", "" + (i - 1)), subject, false, i));
    }
    assertThat(format(ThreadAlgorithm.REFERENCES, facts))
        .isEqualTo(
            IntStream.rangeClosed(1, count)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(" ", "(", ")")));
    AtomicInteger deepest = new AtomicInteger();
    Threader.thread(ThreadAlgorithm.REFERENCES, facts, i -> i)
        .get(0)
        .walk((node, depth) -> deepest.set(depth));
    assertThat(deepest).hasValue(count - 1);
  }

  @Property(seed = "1", tries = 300)
  void theForestRefusesExactlyTheLoops(@ForAll Random random) {
    List<ForestNode> nodes = Stream.generate(ForestNode::new).limit(12).toList();
    for (int step = 0; step < 300; step++) {
      ForestNode child = nodes.get(random.nextInt(nodes.size()));
      ForestNode parent = nodes.get(random.nextInt(nodes.size()));
      if (random.nextInt(3) == 0) {
        child.unlink();
        assertThat(child.parent()).isNull();
      }
      boolean loop =
          Stream.iterate(parent, Objects::nonNull, ForestNode::parent).anyMatch(child::equals);
      ForestNode expected = child.parent() != null || loop ? child.parent() : parent;
      child.linkTo(parent);
      assertThat(child.parent()).isSameAs(expected);
    }
  }
}
