package io.casemap.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/** A temporary working directory for James, with a stock configuration. */
final class JamesHome {
  private static final List<String> FILES =
      List.of(
          "dnsservice.xml",
          "domainlist.xml",
          "imapserver.xml",
          "logback.xml",
          "mailetcontainer.xml",
          "mailrepositorystore.xml",
          "managesieveserver.xml",
          "smtpserver.xml",
          "usersrepository.xml");

  private JamesHome() {}

  /** The directory goes when the process ends. */
  static Path create(LocalServer.Ports ports) throws IOException {
    Path home = Files.createTempDirectory("casemap-james");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(home.toFile())));
    Path conf = Files.createDirectory(home.resolve("conf"));
    for (String name : FILES) {
      String text =
          resource("conf/" + name)
              .replace("@IMAP_PORT@", Integer.toString(ports.imap()))
              .replace("@SMTP_PORT@", Integer.toString(ports.smtp()))
              .replace("@SIEVE_PORT@", Integer.toString(ports.sieve()));
      Files.writeString(conf.resolve(name), text);
    }
    if (ports.admin() != null) {
      Files.write(
          conf.resolve("webadmin.properties"),
          List.of(
              "enabled=true",
              "host=" + LocalServer.HOST,
              "port=" + ports.admin(),
              "extensions.routes=org.apache.james.webadmin.dropwizard.MetricsRoutes"));
    }
    if (ports.jmap() != null) {
      String address = LocalServer.HOST + ":" + ports.jmap();
      Files.write(
          conf.resolve("jmap.properties"),
          List.of(
              "enabled=true",
              "jmap.port=" + ports.jmap(),
              "url.prefix=http://" + address,
              "websocket.url.prefix=ws://" + address,
              "jmap.version.default=rfc-8621",
              "authentication.strategy.rfc8621=BasicAuthenticationStrategy"));
      // James refuses to start JMAP without the mailets for its vacation replies and its filters.
      Path mailets = conf.resolve("mailetcontainer.xml");
      String delivery = "<mailet match=\"All\" class=\"LocalDelivery\"/>";
      String forJmap =
          """
          <mailet match="All" class="VacationMailet"/>
          <mailet match="All" class="org.apache.james.jmap.mailet.filter.JMAPFiltering"/>
          """;
      Files.writeString(mailets, Files.readString(mailets).replace(delivery, forJmap + delivery));
    }
    return home;
  }

  /** A text file from the jar. */
  static String resource(String name) throws IOException {
    return IOUtils.resourceToString("/io/casemap/cli/" + name, UTF_8);
  }
}
