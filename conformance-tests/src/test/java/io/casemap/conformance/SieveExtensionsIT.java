package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What the extensions need of James: flags, folders and stored scripts. */
class SieveExtensionsIT {
  private static final String REQUIRE =
      "require [\"copy\", \"imap4flags\", \"include\", \"mailbox\"];\n";
  private static final String MAIL = "X-Mark: 1\r\nSubject: Hello\r\n\r\nPrecious\r\n";
  private static final String COPIES = "HEADER X-Mark 1";
  private static final String SENDER = "a@example.org";

  private final PostOffice post;

  SieveExtensionsIT() throws Exception {
    post = new PostOffice(James.withPlugin());
  }

  @Test
  void eachCopyHasItsOwnFlags() throws Exception {
    String user =
        post.userWith(
            REQUIRE
                + """
                fileinto :copy :flags "\\\\Answered \\\\Draft \\\\Deleted $Label" "A";
                fileinto :copy "B";
                addflag ["\\\\seen", "\\\\Flagged", "%s"];
                """
                    .formatted("k".repeat(255)));
    String other = post.james().admin.newUser();
    post.send(SENDER, MAIL, user, other);
    assertThat(post.places(user, "ALL")).containsExactlyInAnyOrder("A", "B", "INBOX");
    assertThat(post.places(user, "ANSWERED DRAFT DELETED KEYWORD $Label UNSEEN UNFLAGGED"))
        .containsExactly("A");
    assertThat(post.places(user, "OR OR ANSWERED DRAFT OR DELETED KEYWORD $Label"))
        .containsExactly("A");
    assertThat(post.places(user, "SEEN FLAGGED KEYWORD " + "k".repeat(255)))
        .containsExactly("INBOX");
    assertThat(post.places(user, "UNSEEN UNFLAGGED")).containsExactlyInAnyOrder("A", "B");
    assertThat(post.places(other, "UNSEEN UNFLAGGED")).containsExactly("INBOX");
  }

  @Test
  void eachCopyHasTheHeaderOfItsMoment() throws Exception {
    String other = post.james().admin.newUser();
    String friend = post.james().admin.newUser();
    String user =
        post.userWith(
            """
        require ["copy", "editheader", "environment"];
        fileinto :copy "Before";
        deleteheader "Subject";
        if environment "remote-ip" "127.0.0.1" { addheader :last "Subject" "Edited"; }
        redirect :copy "%s";
        """
                .formatted(friend));
    post.send(SENDER, MAIL, user, other);
    String edited = "X-Mark: 1\r\nSubject: Edited\r\n\r\nPrecious\r\n";
    assertThat(post.read(user, "Before", COPIES)).endsWith(MAIL);
    assertThat(post.read(user, "INBOX", COPIES)).endsWith(edited);
    assertThat(post.read(friend, "INBOX", COPIES)).endsWith(edited);
    assertThat(post.read(other, "INBOX", COPIES)).endsWith(MAIL);
  }

  @Test
  void aMailIsADuplicateOnlyOnceItWasDeliveredToThatUser() throws Exception {
    PostOffice faulty = new PostOffice(James.withFaultyStorage());
    String rule =
        "require \"duplicate\"; if duplicate :header \"X-Mark\" { fileinto \"Again\"; stop; }";
    String user = faulty.userWith(rule + "fileinto \"unwritable\";");
    faulty.send(SENDER, MAIL, user);
    faulty.activate(user, rule);
    faulty.send(SENDER, MAIL, user);
    String other = faulty.userWith(rule);
    faulty.send(SENDER, MAIL, user, other);
    assertThat(faulty.places(user, COPIES)).containsExactlyInAnyOrder("INBOX", "INBOX", "Again");
    assertThat(faulty.places(other, COPIES)).containsExactly("INBOX");
  }

  @Test
  void erejectSendsADeliveryReport() throws Exception {
    String sender = post.james().admin.newUser();
    String user = post.userWith("require \"ereject\"; ereject \"Not here\";");
    post.send(sender, MAIL, user);
    assertThat(post.places(user, "ALL")).isEmpty();
    assertThat(post.read(sender, "INBOX", "ALL"))
        .containsSubsequence(
            "report-type=delivery-status",
            "Not here",
            "Final-Recipient: rfc822; " + user,
            "Action: failed");
  }

  @Test
  void aCopyThatItsFolderCannotTakeIsKept() throws Exception {
    PostOffice faulty = new PostOffice(James.withFaultyStorage());
    String user = faulty.userWith("fileinto \"unwritable\"; fileinto \"A\";");
    faulty.send(SENDER, MAIL, user);
    assertThat(faulty.places(user, COPIES)).containsExactlyInAnyOrder("A", "INBOX");
    assertThat(faulty.read(user, "INBOX", PostOffice.ERROR_NOTICE)).contains("cannot store");
  }

  @Test
  void mailboxexistsSeesTheUsersOwnFolders() throws Exception {
    String script =
        REQUIRE
            + """
            if mailboxexists ["inbox", "Lists/Счёт"] { fileinto "Second"; }
            elsif not mailboxexists "%" { fileinto :create "Lists.Счёт"; }
            """;
    String user = post.userWith(script);
    String other = post.userWith(script);
    post.send(SENDER, MAIL, user);
    post.send(SENDER, MAIL, user, other);
    assertThat(post.places(user, COPIES)).hasSize(2).contains("Second");
    assertThat(post.places(other, COPIES)).singleElement().asString().startsWith("Lists.");
  }

  @Test
  void includeFindsOnlyTheUsersOwnScripts() throws Exception {
    String name = "я".repeat(128);
    String script = REQUIRE + "include \"" + name + "\";";
    String user = post.userWith(script);
    String other = post.userWith(script);
    String looping = post.userWith(REQUIRE + "fileinto \"A\"; include \"a\";");
    try (ManageSieve sieve = new ManageSieve(post.james()).login(user)) {
      assertThat(
              sieve.status(
                  "PUTSCRIPT \""
                      + name
                      + "\" "
                      + Wire.literal(PostOffice.REQUIRE + "fileinto \"Own\";")))
          .isEqualTo("OK");
      assertThat(
              sieve.status(
                  "CHECKSCRIPT " + Wire.literal(REQUIRE + "include \"../" + other + "/a\";")))
          .startsWith("NO \"line 2: A script name");
    }
    post.send(SENDER, MAIL, user, other, looping);
    assertThat(post.places(user, "ALL")).containsExactly("Own");
    assertThat(post.places(other, COPIES)).containsExactly("INBOX");
    assertThat(post.read(other, "INBOX", PostOffice.ERROR_NOTICE)).contains("does not exist");
    assertThat(post.places(looping, COPIES)).containsExactly("INBOX");
    assertThat(post.read(looping, "INBOX", PostOffice.ERROR_NOTICE)).contains("includes itself");
  }

  @Test
  void everyNameOf128CharactersWorks() throws Exception {
    String user = post.james().admin.newUser();
    try (ManageSieve sieve = new ManageSieve(post.james()).login(user)) {
      for (String name :
          List.of("я".repeat(128), "𐐨".repeat(128), "a".repeat(255), "счёт", "b.bak")) {
        String quoted = "\"" + name + "\"";
        for (String command :
            List.of(
                "PUTSCRIPT %s \"stop;\"",
                "PUTSCRIPT %s \"keep;\"",
                "SETACTIVE %s",
                "PUTSCRIPT \"b\" \"stop;\"",
                "PUTSCRIPT \"b\" \"stop;\"",
                "DELETESCRIPT \"b\"",
                "RENAMESCRIPT %s \"c\"",
                "RENAMESCRIPT \"c\" %s")) {
          assertThat(sieve.status(command.formatted(quoted))).as(command, name).isEqualTo("OK");
        }
        assertThat(sieve.send("LISTSCRIPTS")).containsExactly(quoted + " ACTIVE", "OK");
        assertThat(sieve.send("GETSCRIPT " + quoted).get(1)).isEqualTo("keep;");
        assertThat(sieve.status("DELETESCRIPT " + quoted)).startsWith("NO (ACTIVE)");
        assertThat(sieve.status("SETACTIVE \"\"")).isEqualTo("OK");
        assertThat(sieve.status("DELETESCRIPT " + quoted)).isEqualTo("OK");
        assertThat(sieve.send("LISTSCRIPTS")).containsExactly("OK");
      }
    }
  }

  @Test
  void everyAdvertisedExtensionCanBeRequired() throws Exception {
    try (ManageSieve sieve = new ManageSieve(post.james()).login(post.james().admin.newUser())) {
      String line =
          sieve.greeting.stream()
              .filter(each -> each.startsWith("\"SIEVE\""))
              .findFirst()
              .orElseThrow();
      String names = line.substring("\"SIEVE\" ".length());
      assertThat(names)
          .contains(
              "copy",
              "date",
              "imap4flags",
              "include",
              "mailbox",
              "regex",
              "subaddress",
              "variables");
      assertThat(
              sieve.status(
                  "CHECKSCRIPT " + Wire.literal("require [" + names.replace(" ", "\", \"") + "];")))
          .isEqualTo("OK");
      assertThat(sieve.greeting).contains("\"MAXREDIRECTS\" \"32\"");
    }
  }
}
