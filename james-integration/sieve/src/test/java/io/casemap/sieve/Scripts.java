package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.stream.Collectors;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.mail.ActionDiscard;
import org.apache.jsieve.mail.MailAdapter;

/** Runs one Sieve test on one message. */
final class Scripts {
  static final SieveFactory FACTORY = CasemapSieve.factory();
  static final String REQUIRE =
      "require [\"comparator-i;unicode-casemap\", \"comparator-vnd-casemap;caseless\","
          + " \"comparator-i;ascii-numeric\", \"relational\", \"body\", \"envelope\"];\n";

  static final String REQUIRE_ALL =
      FACTORY.getExtensions().stream()
          .collect(Collectors.joining("\", \"", "require [\"", "\"];\n"));

  private Scripts() {}

  static InputStream utf8(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  static SieveMessage message(String text) {
    return new SieveMessage(text.getBytes(UTF_8), "", "Zoë@Example.org");
  }

  static boolean discards(SieveFactory factory, InputStream script, MailAdapter mail)
      throws Exception {
    factory.interpret(mail, script);
    return mail.getActions().get(0) instanceof ActionDiscard;
  }

  /** In the test, ' stands for a quote and $ for the option that names i;unicode-casemap. */
  static boolean passes(String test, MailAdapter mail) throws Exception {
    String written = test.replace("$", ":comparator 'i;unicode-casemap'").replace('\'', '"');
    return discards(FACTORY, utf8(REQUIRE + "if " + written + " { discard; }"), mail);
  }
}
