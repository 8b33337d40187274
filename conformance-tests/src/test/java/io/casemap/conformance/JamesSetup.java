package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Lays out a James working directory, with the lines of docs/james.md if it gets the plugin. */
final class JamesSetup {
  /** Mail from this sender is counted and dropped. See {@link PostOffice#send}. */
  static final String MARKER = "marker@example.org";

  final Path home;
  final int imapPort = Ports.next();
  final int smtpPort = Ports.next();
  final int sievePort = Ports.next();
  final int adminPort = Ports.next();

  JamesSetup() throws IOException {
    home =
        Files.createTempDirectory(
            Files.createDirectories(Project.ROOT.resolve("conformance-tests/target/james")),
            "home");
    Files.createDirectory(home.resolve("conf"));
    for (File file :
        Project.ROOT.resolve("cli/src/main/resources/io/casemap/cli/conf").toFile().listFiles()) {
      write(
          file.getName(),
          Files.readString(file.toPath())
              .replace("@IMAP_PORT@", "" + imapPort)
              .replace("@SMTP_PORT@", "" + smtpPort)
              .replace("@SIEVE_PORT@", "" + sievePort));
    }
    String root = "<processor state=\"root\" enableJmx=\"false\">";
    String counters =
        """
        <mailet match="SenderIs=%1$s" class="MetricsMailet"><metricName>test.markers</metricName></mailet>
        <mailet match="SenderIs=%1$s" class="Null"/>
        <mailet match="All" class="MetricsMailet"><metricName>test.mails</metricName></mailet>
        """;
    edit("mailetcontainer.xml", root, root + counters.formatted(MARKER));
    edit("mailetcontainer.xml", "<threads>2", "<threads>1");
    write("jmx.properties", "jmx.enabled=false");
    write("jmap.properties", "enabled=false");
    write(
        "webadmin.properties",
        "enabled=true\nhost=127.0.0.1\nextensions.routes=org.apache.james.webadmin.dropwizard.MetricsRoutes\nport="
            + adminPort);
  }

  JamesSetup withPlugin(String settings) throws IOException {
    Files.copy(
        Project.PLUGIN,
        Files.createDirectory(home.resolve("extensions-jars")).resolve("casemap-james-plugin.jar"));
    String closingTag = James.is39() ? "</imapserver>" : "</imapservers>";
    edit("imapserver.xml", closingTag, Project.adminBlock(closingTag));
    String mailetClass = Project.adminBlock("<mailet").replaceFirst(".*(class=\".*?\").*", "$1");
    edit("mailetcontainer.xml", "class=\"Sieve\"", mailetClass);
    edit(
        "smtpserver.xml",
        "<handlerchain>",
        "<handlerchain>" + Project.adminBlock("CasemapSmtpHook"));
    edit(
        "managesieveserver.xml",
        "<managesieveserver enabled=\"true\">",
        Project.adminBlock("<managesieveserver"));
    write("extensions.properties", Project.adminBlock("guice.extension"));
    write("casemap.properties", settings);
    return this;
  }

  /** Offers STARTTLS on ManageSieve, with a new certificate in conf/keystore. */
  JamesSetup withTls() throws Exception {
    String keytool = Path.of(Project.JAVA).resolveSibling("keytool").toString();
    Process process =
        new ProcessBuilder(
                keytool,
                "-genkeypair",
                "-keyalg",
                "RSA",
                "-dname",
                "CN=localhost",
                "-storetype",
                "PKCS12",
                "-storepass",
                "secret",
                "-keystore",
                home.resolve("conf/keystore").toString())
            .start();
    assertThat(process.waitFor()).isZero();
    edit(
        "managesieveserver.xml",
        "startTLS=\"false\"/>",
        "startTLS=\"true\"><keystore>file://conf/keystore</keystore><keystoreType>PKCS12</keystoreType><secret>secret</secret></tls>");
    return this;
  }

  private void edit(String file, String from, String to) throws IOException {
    String text = Files.readString(home.resolve("conf").resolve(file));
    assertThat(text).contains(from);
    write(file, text.replace(from, to));
  }

  private void write(String file, String text) throws IOException {
    Files.writeString(home.resolve("conf").resolve(file), text);
  }
}
