package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ESEARCH (RFC 7377). */
class AllFoldersIT {
  private static final Pattern RESULT =
      Pattern.compile("MAILBOX \"(.*)\" UIDVALIDITY \\d+\\) UID (.*)");

  private static List<String> found(Imap imap, String arguments) throws IOException {
    return RESULT
        .matcher(imap.answer("ESEARCH " + arguments))
        .results()
        .map(line -> line.group(1) + " " + line.group(2))
        .sorted()
        .toList();
  }

  private static Imap filled(String... folders) throws Exception {
    Imap imap = Endpoints.withPlugin().newUser().with(List.of(Messages.withSubject("Köln")));
    for (String folder : folders) {
      imap.ok("CREATE " + folder);
      imap.append(folder, Messages.withSubject("Bonn"));
      imap.append(folder, Messages.withSubject("KÖLN"));
    }
    return imap;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                    | INBOX
          IN (selected)                         | INBOX
          IN (personal)                         | &BBY- INBOX a a.b a.b.c
          IN (subscribed)                       | a
          IN (subtree a)                        | a a.b a.b.c
          IN (subtree-one a)                    | a a.b
          IN (mailboxes (inbox &BBY- missing))  | &BBY- INBOX
          IN (subtree a.b mailboxes a.b.c)      | a.b a.b.c
          """)
  void eachSourceNamesItsMailboxesOnce(String source, String expected) throws Exception {
    try (Imap imap = filled("a", "a.b", "a.b.c", "&BBY-")) {
      imap.ok("UNSUBSCRIBE INBOX");
      // James 3.9 also subscribes to the parents of a mailbox, so this one has none.
      imap.ok("SUBSCRIBE a");
      assertThat(found(imap, (source + " BODY \"köln\"").strip()))
          .isEqualTo(
              Stream.of(expected.split(" "))
                  .map(name -> name + (name.equals("INBOX") ? " ALL 1" : " ALL 2"))
                  .toList());
    }
  }

  @Test
  void anotherUsersMailNeedsTheRightToRead() throws Exception {
    assumeThat(James.ON_JPA).as("the JPA mailbox has no ACL").isFalse();
    try (Imap owner = filled("open", "listed", "closed");
        Imap other = Endpoints.withPlugin().newUser().with(List.of())) {
      owner.ok("SETACL open " + other.user + " lr");
      owner.ok("SETACL listed " + other.user + " l");
      String prefix = "#user." + owner.user.replace("@localhost", "");
      assertThat(found(other, "IN (personal) ALL")).isEmpty();
      assertThat(found(other, "IN (mailboxes (open listed closed)) ALL")).isEmpty();
      assertThat(found(other, "IN (subtree (\"#user\" \"#private\" \"" + prefix + "\")) ALL"))
          .allMatch(line -> line.endsWith(".open ALL 1:2"));
    }
  }

  @Test
  void whatNeedsASelectedMailboxIsRefusedWithoutOne() throws Exception {
    try (Imap imap = filled("a")) {
      imap.ok("CLOSE");
      assertThat(imap.status("ESEARCH ALL")).startsWith("a BAD");
      assertThat(imap.status("ESEARCH IN (selected) ALL")).startsWith("a BAD");
      assertThat(found(imap, "IN (personal) RETURN (COUNT) SUBJECT bonn"))
          .containsExactly("a COUNT 1");
    }
  }
}
