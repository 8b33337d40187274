package io.casemap.mail.internal.order;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.internal.Mails;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForgivingOrderTest {
  private static final MailRules FORGIVING = Profile.FORGIVING.rules();

  private static String threads(MailRules rules, String... headers) throws IOException {
    List<ThreadFacts> facts = new ArrayList<>();
    for (String header : headers) {
      facts.add(ThreadFacts.of(Mails.of(header, rules), Mails.CASEMAP));
    }
    return Threader.thread(ThreadAlgorithm.REFERENCES, facts, i -> i + 1).toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "EXT: Re: plan",
        "Re: ***SPAM*** plan",
        "*** Spam *** RE: plan",
        "Re: plan [EXTERNAL]",
        "{Spam?} Re: plan"
      })
  void aGatewaysTagDoesNotBreakAThread(String subject) throws IOException {
    String[] headers = {"Subject: plan", "Subject: " + subject};
    assertThat(threads(FORGIVING, headers)).isEqualTo("[(1 2)]");
    assertThat(threads(FORGIVING.with("subject.tags", "false"), headers)).isEqualTo("[(1), (2)]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Extra: plan", "Spam plan", "Caution: plan"})
  void anOrdinaryWordIsNoTag(String subject) throws IOException {
    assertThat(threads(FORGIVING, "Subject: plan", "Subject: " + subject)).isEqualTo("[(1), (2)]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<1@x>", "<2@x> <1@x>"})
  void inReplyToNamesTheParent(String references) throws IOException {
    String[] headers = {
      "Message-ID: <1@x>",
      "Message-ID: <2@x>\nReferences: <1@x>",
      "In-Reply-To: <2@x>\nReferences: " + references
    };
    assertThat(threads(FORGIVING, headers)).isEqualTo("[(1 2 3)]");
    assertThat(threads(FORGIVING.with("thread.inreplyto", "false"), headers))
        .isEqualTo("[(1 (2)(3))]");
  }
}
