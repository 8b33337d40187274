package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** A mail's copies, on a James whose admin has put mailets before and after Sieve. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SievePipelineIT {
  private static final String SIEVE = "<mailet match=\"All\" class=\"io.casemap.james.";
  private static final String DELIVERY = "<mailet match=\"All\" class=\"LocalDelivery\"/>";
  private static final String BEFORE =
      """
      <mailet match="All" class="SetMimeHeader"><name>X-Before</name><value>1</value></mailet>
      """;
  private static final String AFTER =
      """
      <mailet match="All" class="AddDeliveredToHeader"/>
      <mailet match="SubjectIs=Virus" class="ToProcessor"><processor>error</processor></mailet>
      """;
  private static final String TWO_FOLDERS = "fileinto \"A\"; fileinto \"B\";";

  private final PostOffice post;

  SievePipelineIT() throws Exception {
    JamesSetup setup =
        new JamesSetup()
            .withPlugin(
                "sieve.global.folder=conf/global\nsieve.comparator.default=i;unicode-casemap");
    Files.writeString(
        Files.createDirectory(setup.home.resolve("conf/global")).resolve("site.sieve"),
        PostOffice.REQUIRE + "if body :text :contains \"оплачено\" { fileinto \"Paid\"; }");
    Path mailets = setup.home.resolve("conf/mailetcontainer.xml");
    Files.writeString(
        mailets,
        Files.readString(mailets)
            .replace(SIEVE, BEFORE + SIEVE)
            .replace(DELIVERY, AFTER + DELIVERY));
    post = new PostOffice(James.started(setup));
  }

  @AfterAll
  void stop() {
    post.james().process.destroyForcibly();
  }

  private int errors() throws Exception {
    assumeFalse(James.ON_JPA, "that server answers 451 instead, and has no error repository");
    post.james().admin.call("PUT", "/mailRepositories/var%2Fmail%2Ferror%2F?protocol=memory", "");
    String repository = post.james().admin.get("/mailRepositories/var%2Fmail%2Ferror%2F");
    return Integer.parseInt(repository.replaceAll(".*\"size\":(\\d+).*", "$1"));
  }

  @Test
  void eachCopyMeetsEachMailetOnce() throws Exception {
    String user = post.userWith(TWO_FOLDERS + "keep;");
    String other = post.james().admin.newUser();
    post.send(
        "a@example.org", "Subject: Hello\r\n\r\n" + "Precious\r\n".repeat(20_000), user, other);
    assertThat(post.places(other, "ALL")).containsExactly("INBOX");
    for (String folder : List.of("A", "B", "INBOX")) {
      assertThat(post.read(user, folder, "ALL"))
          .containsOnlyOnce("X-Before: 1")
          .containsOnlyOnce("Delivered-To: ")
          .contains("Delivered-To: " + user)
          .endsWith("\r\n\r\n" + "Precious\r\n".repeat(20_000));
    }
  }

  @Test
  void noCopyGetsPastALaterMailet() throws Exception {
    String user = post.userWith(TWO_FOLDERS);
    int before = errors();
    post.send("a@example.org", "Subject: Virus\r\n\r\n", user);
    assertThat(post.places(user, "ALL")).isEmpty();
    assertThat(errors()).isEqualTo(before + 2);
  }

  @Test
  void aGlobalScriptRunsWithTheDefaultComparator() throws Exception {
    String user = post.userWith("require \"include\"; include :global \"site\";");
    post.send(
        "a@example.org",
        Messages.octets("Content-Type: text/html; charset=utf-8\r\n\r\n<p>Оплачено</p>\r\n"),
        user);
    assertThat(post.places(user, "ALL")).containsExactly("Paid");
  }

  /** INBOX is full too, so the mail goes there once, and so does the notice. */
  @Test
  void aMailThatCannotBeStoredGoesToTheErrorProcessorAndStopsNoOther() throws Exception {
    String full = post.userWith(TWO_FOLDERS);
    String other = post.userWith(TWO_FOLDERS);
    int before = errors();
    post.james().admin.call("PUT", "/quota/users/" + full + "/size", "1");
    post.send("a@example.org", "Subject: Hello\r\n\r\n", full, other);
    assertThat(post.places(full, "ALL")).isEmpty();
    assertThat(errors()).isEqualTo(before + 2);
    assertThat(post.places(other, "ALL")).containsExactlyInAnyOrder("A", "B");
  }
}
