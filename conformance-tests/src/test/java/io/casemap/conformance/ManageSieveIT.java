package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class ManageSieveIT {
  private static ManageSieve loggedIn() throws Exception {
    return new ManageSieve(James.withPlugin()).login(James.withPlugin().admin.newUser());
  }

  @Test
  void scriptsComeBackOctetForOctet() throws Exception {
    String example = Project.read("docs/examples/rules.sieve");
    try (ManageSieve sieve = loggedIn()) {
      assertThat(sieve.greeting)
          .anyMatch(
              line -> line.matches("\"SIEVE\" .*comparator-i;unicode-casemap .*relational.*"));
      for (String script :
          List.of(
              example, "\uFEFF" + example + "# ё {3+}\r\n\r\n", "keep; #" + "ё".repeat(500_000))) {
        assertThat(sieve.status("CHECKSCRIPT " + Wire.literal(script))).isEqualTo("OK");
        assertThat(sieve.status("PUTSCRIPT \"my rules\" " + Wire.literal(script))).isEqualTo("OK");
        assertThat(sieve.send("GETSCRIPT " + Wire.literal("my rules")).get(1)).isEqualTo(script);
      }
      assertThat(sieve.status("RENAMESCRIPT \"my rules\" \"other\"")).isEqualTo("OK");
      assertThat(sieve.send("LISTSCRIPTS")).containsExactly("\"other\"", "OK");
      assertThat(sieve.status("DELETESCRIPT \"other\"")).isEqualTo("OK");
      assertThat(sieve.status("GETSCRIPT \"other\"")).startsWith("NO (NONEXISTENT)");
      assertThat(sieve.status("LOGOUT")).startsWith("OK");
      assertThatThrownBy(sieve::readReply).isInstanceOf(EOFException.class);
    }
  }

  @Test
  void aScriptThatWillSurpriseItsAuthorIsStoredWithWarnings() throws Exception {
    String rule = "if address :domain \"from\" \"@example.org\" { discard; }\n";
    try (ManageSieve sieve = loggedIn()) {
      assertThat(sieve.status("PUTSCRIPT \"a\" " + Wire.literal("\n" + rule)))
          .matches(
              "OK \\(WARNINGS\\) \"line 2: ([^\"\\\\]|\\\\.)*Leave out the @([^\"\\\\]|\\\\.)*\"");
      assertThat(sieve.send("GETSCRIPT \"a\"").get(1)).isEqualTo("\n" + rule);
      assertThat(sieve.status("CHECKSCRIPT " + Wire.literal(rule + rule)))
          .contains("line 1: ", "line 2: ");
    }
  }

  @Test
  void unauthenticateIsAdvertisedAndEndsTheLogin() throws Exception {
    try (ManageSieve sieve = loggedIn()) {
      assertThat(sieve.greeting)
          .contains("\"UNAUTHENTICATE\"")
          .anyMatch(
              line ->
                  line.matches("\"SIEVE\" .*duplicate editheader .* mime .*vacation-seconds.*"));
      assertThat(sieve.status("UNAUTHENTICATE")).isEqualTo("OK");
      assertThat(sieve.status("LISTSCRIPTS")).startsWith("NO");
      assertThat(sieve.login(James.withPlugin().admin.newUser()).status("LISTSCRIPTS"))
          .isEqualTo("OK");
    }
  }

  @Test
  void aReplacedScriptStaysSingleAndActive() throws Exception {
    try (ManageSieve sieve = loggedIn()) {
      for (String command :
          List.of("PUTSCRIPT \"t\" \"keep;\"", "SETACTIVE \"t\"", "PUTSCRIPT \"t\" \"stop;\"")) {
        assertThat(sieve.status(command)).isEqualTo("OK");
      }
      assertThat(sieve.send("LISTSCRIPTS")).containsExactly("\"t\" ACTIVE", "OK");
      assertThat(sieve.send("GETSCRIPT \"t\"").get(1)).isEqualTo("stop;");
    }
  }

  @Test
  void aRefusedScriptReplacesNothing() throws Exception {
    try (ManageSieve sieve = loggedIn()) {
      assertThat(sieve.status("PUTSCRIPT \"a\" \"keep;\"")).isEqualTo("OK");
      assertThat(sieve.send("PUTSCRIPT \"a\" " + Wire.literal("\nrequire \"x\r\nOK\";")))
          .containsExactly("NO \"line 2: \\\"x  ok\\\" is not supported\"");
      assertThat(sieve.status("PUTSCRIPT \"a\" " + Wire.literal("LOGOUT\r\n".repeat(140_000))))
          .startsWith("NO (QUOTA/MAXSIZE)")
          .contains("limit.sieve.script.size");
      assertThat(sieve.status("HAVESPACE \"a\" 2000000")).startsWith("NO (QUOTA/MAXSIZE)");
      sieve.write("PUTSCRIPT \"a\" {3+}\r\n# é\r\n".getBytes(ISO_8859_1));
      assertThat(sieve.readReply()).singleElement().asString().contains("not in UTF-8");
      assertThat(sieve.send("GETSCRIPT \"a\"").get(1)).isEqualTo("keep;");
    }
  }

  @Test
  void aNameCannotReachAnotherUsersScripts() throws Exception {
    String victim = James.withPlugin().admin.newUser();
    try (ManageSieve own = new ManageSieve(James.withPlugin()).login(victim);
        ManageSieve sieve = loggedIn()) {
      assertThat(own.status("PUTSCRIPT \"a\" \"keep;\"")).isEqualTo("OK");
      for (String name : List.of("../" + victim + "/a", "..", ".", ".active", " ")) {
        for (String command :
            List.of(
                "PUTSCRIPT %s \"stop;\"",
                "GETSCRIPT %s", "SETACTIVE %s", "DELETESCRIPT %s", "RENAMESCRIPT %s \"b\"")) {
          assertThat(sieve.status(command.formatted("\"" + name + "\"")))
              .startsWith("NO \"A script name");
        }
      }
      assertThat(sieve.status("SETACTIVE \"\"")).isEqualTo("OK");
      assertThat(own.send("GETSCRIPT \"a\"").get(1)).isEqualTo("keep;");
    }
  }

  @Test
  void nothingIsAllowedBeforeLogin() throws Exception {
    String user = James.withPlugin().admin.newUser();
    try (ManageSieve sieve = new ManageSieve(James.withPlugin())) {
      for (String command :
          List.of(
              "AUTHENTICATE \"PLAIN\" " + ManageSieve.credentials(user, "wrong"),
              "AUTHENTICATE \"PLAIN\" \"\"",
              "AUTHENTICATE \"NOPE\"",
              "PUTSCRIPT \"a\" \"keep;\"",
              "CHECKSCRIPT \"keep;\"",
              "GETSCRIPT \"a\"",
              "LISTSCRIPTS",
              "SETACTIVE \"\"",
              "DELETESCRIPT \"a\"",
              "RENAMESCRIPT \"a\" \"b\"",
              "HAVESPACE \"a\" 1")) {
        assertThat(sieve.send(command)).as(command).singleElement().asString().startsWith("NO");
      }
      sieve.write("AUTHENTICATE \"PLAIN\"\r\n");
      sieve.readThrough("\"\"");
      String namingItselfTwice = user + "\0" + user + "\0" + James.PASSWORD;
      assertThat(
              sieve.status(
                  Wire.literal(
                      Base64.getEncoder().encodeToString(namingItselfTwice.getBytes(UTF_8)))))
          .isEqualTo("OK");
      assertThat(sieve.send("LISTSCRIPTS")).containsExactly("OK");
    }
  }

  @Test
  void startTlsWorksAndDropsPlainTextSentAfterIt() throws Exception {
    James james = James.withPlugin();
    String user = james.admin.newUser();
    try (ManageSieve sieve = new ManageSieve(james)) {
      assertThat(sieve.greeting).contains("\"STARTTLS\"");
      assertThat(
              sieve.send(
                  "STARTTLS\r\nAUTHENTICATE \"PLAIN\" "
                      + ManageSieve.credentials(user, James.PASSWORD)))
          .containsExactly("OK");
      sieve.startTls(james.setup.home.resolve("conf/keystore"));
      assertThat(sieve.readReply()).contains("\"SASL\" \"PLAIN\"").doesNotContain("\"STARTTLS\"");
      assertThat(sieve.status("LISTSCRIPTS")).startsWith("NO");
      assertThat(sieve.login(user).status("PUTSCRIPT \"a\" " + Wire.literal("# ё")))
          .isEqualTo("OK");
    }
  }
}
