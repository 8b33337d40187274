package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.apache.jsieve.mail.ActionFileInto;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders that a script names in IMAP's modified UTF-7, as Roundcube does. */
class EncodedFoldersTest {
  private static final Set<String> FOLDERS =
      Set.of("Счета", "Счета/2024", "R&D", "台北", "é", "&AOk-", "A&B", "A&B/😀");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          &BCEERwQ1BEIEMA-       | Счета       | true
          &BCEERwQ1BEIEMA-/2024  | Счета/2024  | true
          &BCEERwQ1BEIEMA-/&AOk- | Счета/é     | false
          R&-D                   | R&D         | true
          R&D                    | R&D         | true
          &U,BTFw-               | 台北        | true
          A&-B/&2D3eAA-          | A&B/😀      | true
          &AOk-                  | &AOk-       | true
          &AOk-/New              | &AOk-/New   | false
          &AOg-                  | &AOg-       | false
          Q&Answers-old          | Q&Answers-old | false
          """)
  void aNameIsDecodedIfOnlyThatExists(String written, String meant, boolean exists)
      throws Exception {
    SieveAccount account =
        new SieveAccount() {
          @Override
          public boolean hasFolder(String name) {
            return FOLDERS.contains(name);
          }
        };
    SieveMessage message = new SieveMessage("\r\n".getBytes(UTF_8), "", "", account);
    String script =
        "require 'mailbox'; fileinto :create '%1$s'; if mailboxexists '%1$s' { discard; }"
            .formatted(written);

    Scripts.FACTORY.interpret(message, Scripts.utf8(script.replace('\'', '"')));

    assertThat(((ActionFileInto) message.getActions().get(0)).getDestination()).isEqualTo(meant);
    assertThat(message.getActions()).hasSize(exists ? 2 : 1);
  }
}
