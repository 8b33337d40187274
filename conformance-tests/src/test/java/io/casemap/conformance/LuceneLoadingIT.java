package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * From JDK 20 on, Lucene advises the vector module, and given that module loads classes that the
 * plugin's jar leaves out. -Dlucene.java.home names such a JDK.
 */
@Tag("slow")
class LuceneLoadingIT {
  private static final String PROGRAM =
      """
      import io.casemap.index.internal.*;
      import io.casemap.mail.internal.text.MailRules;

      class Load {
        public static void main(String[] arguments) throws Exception {
          IndexFormat format = new IndexFormat(io.casemap.Collation.OCTET, MailRules.DEFAULT);
          byte[] octets = "Subject: s\\r\\n\\r\\nword".getBytes();
          var message = new io.casemap.mail.internal.mime.MailMessage(
              () -> new java.io.ByteArrayInputStream(octets), format.rules());
          try (MessageIndex index = io.casemap.index.internal.lucene.LuceneIndex
              .in(java.nio.file.Path.of("index")).open(format, why -> {})) {
            index.add(
                new IndexedMailbox("ann", "1", 1),
                java.util.List.of(IndexEntry.of(1, message, format.collation())));
            index.publish();
            System.out.println("entries: " + index.size().messages());
          }
        }
      }
      """;

  @ParameterizedTest
  @ValueSource(strings = {"java.base", "jdk.incubator.vector"})
  void itLoadsWithoutAWord(String module, @TempDir Path folder) throws Exception {
    String home = System.getProperty("lucene.java.home", System.getProperty("java.home"));
    Process java =
        new ProcessBuilder(
                Path.of(home, "bin", "java").toString(),
                "--add-modules=" + module,
                "-cp",
                Project.PLUGIN.toString(),
                Files.writeString(folder.resolve("Load.java"), PROGRAM).toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8).lines())
        .as("all but what the JDK itself says of the flag")
        .filteredOn(line -> !line.matches("(?i).*using incubat.*|1 warning"))
        .containsExactly("entries: 1");
  }
}
