package io.casemap.conformance;

import static io.casemap.conformance.Served.ok;
import static io.casemap.conformance.Served.sieveOk;
import static io.casemap.conformance.Wire.literal;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A folder that {@code serve --data} of version 1.1.0 wrote, with its index. Users have such
 * folders, so it is never made again: a later format gets a fixture of its own.
 */
class FormatOneIT {
  private static final String FIXTURE = "conformance-tests/src/test/fixtures/format-1";

  @TempDir Path scratch;

  @Test
  void mailScriptsAndIndexOpenWhole() throws Exception {
    Path data = unpack("data");
    try (Served server = new Served(scratch, "UTC", "--data", data.toString(), "--admin-port=0");
        Wire imap = server.imap();
        Wire sieve = server.manageSieve()) {
      List<String> recorded = Project.read(FIXTURE + ".txt").lines().toList();
      assertThat(replay(imap, recorded)).hasSizeGreaterThan(90).isEqualTo(recorded);
      assertThat(sieveOk(sieve, "LISTSCRIPTS"))
          .containsExactlyInAnyOrder("\"правила\" ACTIVE", "\"spare\"");

      // Its index lacks the text of attachments, so it is built again while the answers stay right.
      WebAdmin admin = server.admin();
      Project.await(
          "the fill", () -> admin.get("/casemap/index").contains("\"fill\":\"complete\""));
      assertThat(admin.get("/casemap/index"))
          .contains("\"errors\":0")
          .containsPattern("\"messages\":([1-9]\\d*),.*\"done\":\\1,\"total\":\\1,");
      assertThat(replay(imap, recorded)).isEqualTo(recorded);

      server.send("Subject: =?utf-8?b?0KHQp9CB0KI=?=\r\n\r\nby the stored script\r\n");
      Project.await(
          "the delivery", () -> ok(imap, "STATUS Bills (MESSAGES)").get(0).contains("MESSAGES 3"));
      ok(imap, "APPEND INBOX " + literal("Subject: next\r\n\r\nKöln\r\n"));
      ok(imap, "SELECT INBOX");
      assertThat(ok(imap, "UID SEARCH CHARSET UTF-8 BODY \"KÖLN\"")).contains("* SEARCH 2 7");
    }
  }

  /** Sends the commands of a transcript, and returns them with today's answers. */
  private static List<String> replay(Wire imap, List<String> transcript) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line : transcript) {
      if (line.startsWith("C: ")) {
        lines.add(line);
        ok(imap, line.substring("C: ".length())).stream()
            .filter(reply -> !reply.matches("\\* (OK .*|FLAGS .*|\\d+ EXISTS|\\d+ RECENT)"))
            .flatMap(String::lines)
            .forEach(lines::add);
      }
    }
    return lines;
  }

  private Path unpack(String name) throws IOException {
    Path folder = scratch.resolve(name);
    try (FileSystem zip = FileSystems.newFileSystem(Project.ROOT.resolve(FIXTURE + ".zip"));
        Stream<Path> entries = Files.walk(zip.getPath("/"))) {
      for (Path entry : entries.toList()) {
        Files.copy(entry, folder.resolve(entry.toString().substring(1)));
      }
    }
    return folder;
  }
}
