package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.mail.MailReader;
import io.casemap.mail.Query;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.LoaderImplementation;
import org.springframework.boot.loader.tools.Repackager;

/** A program that searches a PDF, packed in the ways that applications are. */
class PackagingIT {
  private static final List<String> LIBRARIES =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .filter(
              jar -> jar.matches(".*/(casemap-(mail|documents)|comparator-core|jsoup)-[^/]*jar"))
          .toList();

  @TempDir Path folder;

  /** Takes a mail on standard input. */
  static final class Application {
    public static void main(String[] args) throws IOException {
      MailReader reader = MailReader.using(Collation.UNICODE_CASEMAP).withAttachments("all");
      System.out.print(reader.read(System.in).matches(Query.body("MOORING FEE")));
    }
  }

  @BeforeEach
  void writeMail() throws IOException {
    Files.writeString(
        folder.resolve("mail"),
        Documents.attach("a.pdf", Documents.pdf("mooring fee")),
        ISO_8859_1);
  }

  private File plainArchive(String name) throws IOException {
    String entry = Application.class.getName().replace('.', '/') + ".class";
    Path archive = folder.resolve(name);
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(archive));
        InputStream code = Application.class.getResourceAsStream("/" + entry)) {
      jar.putNextEntry(new JarEntry((name.endsWith(".war") ? "WEB-INF/classes/" : "") + entry));
      code.transferTo(jar);
    }
    return archive.toFile();
  }

  private void packWithBoot(String name, LoaderImplementation loader, String unpacked)
      throws IOException {
    Repackager packer = new Repackager(plainArchive(name));
    packer.setMainClass(Application.class.getName());
    packer.setLoaderImplementation(loader);
    packer.repackage(
        callback -> {
          for (String path : LIBRARIES) {
            File jar = new File(path);
            boolean unpack = jar.getName().startsWith(unpacked);
            callback.library(
                new Library(null, jar, LibraryScope.COMPILE, null, unpack, false, true));
          }
        });
  }

  /** Runs it in a folder whose name has a space and a letter outside ASCII. */
  private Shell run(String java, String arguments) throws Exception {
    return Shell.run(
        """
        export LC_ALL=C.UTF-8 && cd '%s' && mkdir 'mein Büro' && mv app.* 'mein Büro' && cd 'mein Büro' &&
        '%s' -XX:TieredStopAtLevel=1 -Djava.io.tmpdir="$PWD" %s < ../mail
        cd .. && rm -rf mein*
        """
            .formatted(folder, java, arguments));
  }

  private void assertFinds(String arguments) throws Exception {
    Shell shell = run(Project.JAVA, arguments);
    assertThat(shell.out()).as(shell.errors()).isEqualTo("true");
  }

  @ParameterizedTest
  @CsvSource({"nothing", "casemap-documents"})
  void inABootJar(String unpacked) throws Exception {
    packWithBoot("app.jar", LoaderImplementation.DEFAULT, unpacked);
    assertFinds("-jar app.jar");
  }

  /** The classic loader is that of Boot 2, up to 3.1. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "app.jar,CLASSIC,nothing",
    "app.jar,CLASSIC,casemap-documents",
    "app.war,DEFAULT,nothing"
  })
  void inOtherBootArchives(String name, LoaderImplementation loader, String unpacked)
      throws Exception {
    packWithBoot(name, loader, unpacked);
    assertFinds("-jar " + name);
  }

  private String onPath(String option) throws IOException {
    plainArchive("app.jar");
    String jars = String.join(":", LIBRARIES);
    return option.formatted(jars) + " '" + Application.class.getName() + "'";
  }

  @Tag("slow")
  @Test
  void onTheModulePath() throws Exception {
    assertFinds(onPath("-p '%s' --add-modules io.casemap.mail -cp app.jar"));
  }

  @Test
  void anExtractorThatCannotStartSaysWhy() throws Exception {
    Shell shell = run(Project.JAVA, onPath("-Djava.io.tmpdir=nowhere -cp 'app.jar:%s'"));
    assertThat(shell.out()).isEmpty();
    assertThat(shell.errors()).contains("UncheckedIOException", "does not start", "nowhere");
  }

  @Tag("slow")
  @Test
  void aRuntimeThatLacksAModuleSaysWhich() throws Exception {
    Path runtime = folder.resolve("runtime");
    Shell.run(
        "'%s' --add-modules java.logging,java.xml --output '%s'"
            .formatted(Path.of(Project.JAVA).resolveSibling("jlink"), runtime));
    Shell shell = run(runtime + "/bin/java", onPath("-cp 'app.jar:%s'"));
    assertThat(shell.out()).isEmpty();
    assertThat(shell.errors()).contains("does not start").containsPattern("java.(awt|sql)");
  }
}
