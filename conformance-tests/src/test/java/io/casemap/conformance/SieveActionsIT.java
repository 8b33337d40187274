package io.casemap.conformance;

import static io.casemap.conformance.PostOffice.ERROR_NOTICE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Storing and redirecting, where one case says more than {@link SievePlacesIT}'s random ones. */
class SieveActionsIT {
  private static final String MAIL = "X-Mark: 1\r\nSubject: Hello\r\n\r\nPrecious\r\n";
  private static final String COPIES = "HEADER X-Mark 1";
  private static final String SENDER = "a@example.org";

  private final PostOffice post;

  SieveActionsIT() throws Exception {
    post = new PostOffice(James.withPlugin());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Subject: Hello\r\n", "X-Subject: none\r\n"})
  void theNoticeSaysWhatFailedAndWhatWasDone(String header) throws Exception {
    String user = post.userWith("fileinto \"Good\"; fileinto \"Sale 50%\"; discard;");
    post.send(SENDER, header + "\r\nPrecious\r\n", user);
    assertThat(post.places(user, "BODY Precious")).containsExactlyInAnyOrder("Good", "INBOX");
    assertThat(post.read(user, "INBOX", ERROR_NOTICE))
        .containsSubsequence("fileinto \"Sale 50%\": a name cannot", "fileinto \"Good\"", "keep");
  }

  @Test
  void aRedirectThatOnlyJamesRefusesKeepsTheMail() throws Exception {
    String user = post.userWith("fileinto \"A\"; redirect \"a@[nowhere]\"; fileinto \"B\";");
    post.send(SENDER, MAIL, user);
    assertThat(post.places(user, COPIES)).containsExactlyInAnyOrder("A", "B", "INBOX");
    assertThat(post.places(user, ERROR_NOTICE)).containsExactly("INBOX");
  }

  /** Derby, unlike the memory mailbox, takes these for one name. */
  @Test
  void namesThatTheDatabaseTakesForOneGetOneCopy() throws Exception {
    String user = post.userWith("fileinto \"A\"; fileinto \"A \"; keep; fileinto \"INBOX \";");
    post.send(SENDER, MAIL, user);
    assertThat(post.places(user, COPIES)).contains("A", "INBOX").doesNotHaveDuplicates();
  }

  @Test
  void eachScriptSeesItsOwnRecipient() throws Exception {
    String first = post.james().admin.newUser();
    String second = post.james().admin.newUser();
    post.activate(second, "if envelope :is \"to\" \"" + second + "\" { fileinto \"Mine\"; }");
    post.send(SENDER, MAIL, first, second);
    assertThat(post.places(first, COPIES)).containsExactly("INBOX");
    assertThat(post.places(second, COPIES)).containsExactly("Mine");
  }

  @Test
  void aRecipientWhoIsNamedTwiceGetsOneCopyInEachFolder() throws Exception {
    String user = post.userWith("fileinto \"A\"; fileinto \"B\";");
    post.send(SENDER, MAIL, user, "U" + user.substring(1));
    assertThat(post.places(user, COPIES)).containsExactlyInAnyOrder("A", "B");
  }

  @ParameterizedTest
  @ValueSource(strings = {SENDER, ""})
  void aRedirectKeepsTheSenderTheTextAndRawHeaders(String sender) throws Exception {
    String target =
        post.userWith(
            "if header :comparator \"i;unicode-casemap\" :is \"subject\" \"СЧЁТ\" { fileinto \"Raw\"; }");
    String user = post.userWith("redirect \"Ann Lee <" + target + ">\";");
    post.send(sender, Messages.withSubject("счёт") + "..Precious\r\n", user);
    assertThat(post.places(user, "ALL")).isEmpty();
    assertThat(post.read(target, "Raw", "ALL"))
        .contains("Return-Path: <" + sender + ">", "X-Sieve-Redirected-From: " + user)
        .containsPattern("(?s)Received: .*Received: ")
        .endsWith("\r\n.Precious\r\n");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRingOfRedirectsEndsWithItsLastUser(int size) throws Exception {
    for (String keep : List.of("", "keep;")) {
      String[] ring = new String[size];
      for (int i = 0; i < size; i++) {
        ring[i] = post.james().admin.newUser();
      }
      for (int i = 0; i < size; i++) {
        post.activate(ring[i], "redirect \"" + ring[(i + 1) % size] + "\";" + keep);
      }
      post.send(SENDER, MAIL, ring[0]);
      for (int i = 0; i < size; i++) {
        boolean last = i == size - 1;
        assertThat(post.places(ring[i], COPIES)).hasSize(last || !keep.isEmpty() ? 1 : 0);
        assertThat(post.places(ring[i], ERROR_NOTICE)).hasSize(last ? 1 : 0);
      }
    }
  }

  @Test
  void aMailThatAnotherServerSendsBackIsKept() throws Exception {
    String user = post.userWith("redirect \"elsewhere@example.org\";");
    post.send(SENDER, "X-Sieve-Redirected-From: " + user + "\r\n" + MAIL, user);
    assertThat(post.places(user, COPIES)).containsExactly("INBOX");
    assertThat(post.read(user, "INBOX", ERROR_NOTICE)).contains("redirected the message");
  }

  @Test
  void aFolderInModifiedUtf7IsTheOneThatExists() throws Exception {

    String user = post.userWith("fileinto \"&BCEERwQ1BEIEMA-\"; fileinto \"R&-D/New\";");
    try (Imap imap = new Imap(post.james(), user)) {
      imap.ok("CREATE \"&BCEERwQ1BEIEMA-\"");
      imap.ok("CREATE \"R&-D\"");
    }
    post.send("", "Subject: Bill\r\n\r\n", user);

    assertThat(post.places(user, "ALL")).containsExactlyInAnyOrder("&BCEERwQ1BEIEMA-", "R&-D.New");
  }
}
