package io.casemap.cli.server;

import static io.casemap.cli.server.LocalServer.HOST;

import io.casemap.cli.stores.MailFiles;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.SettingsOption;
import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code casemap serve}. */
@Command(
    name = "serve",
    description = "Run Apache James with the plugin on 127.0.0.1, until interrupted.",
    footer = {
      "  casemap serve docs/examples/inbox.mbox",
      "  casemap serve --profile forgiving docs/examples/inbox.mbox",
      "  casemap serve --data mail --set cache.size=1G",
      "  casemap serve --data mail --admin-port 8000",
      "  casemap serve --stock --imap-port 2143 --smtp-port 0 --sieve-port 0"
    })
public final class ServeCommand implements Action {
  @Option(
      names = "--imap-port",
      paramLabel = "PORT",
      description = "Default: 1143. For each port, 0 picks a free one.")
  private int imapPort = 1143;

  @Option(names = "--smtp-port", paramLabel = "PORT", description = "Default: 1025.")
  private int smtpPort = 1025;

  @Option(names = "--sieve-port", paramLabel = "PORT", description = "Default: 4190.")
  private int sievePort = 4190;

  @Option(
      names = "--admin-port",
      paramLabel = "PORT",
      description = "Open James's WebAdmin, which asks for no password. Default: closed.")
  private @Nullable Integer adminPort;

  @Option(
      names = "--jmap-port",
      paramLabel = "PORT",
      description = "Open JMAP, with jmap.search=casemap. Not with --data. Default: closed.")
  private @Nullable Integer jmapPort;

  @Option(names = "--stock", description = "Leave the plugin out.")
  private boolean stock;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep mail and scripts in this folder, made if missing. Default: in memory.")
  private @Nullable Path data;

  @Mixin private SettingsOption settings;

  @Parameters(paramLabel = "MAIL", description = MailFiles.DESCRIPTION)
  private List<String> files = new ArrayList<>();

  @Override
  public int run(Terminal terminal) throws IOException {
    MailFiles.requireAll(files);
    Map<String, String> values = settings.checked();
    if (stock && !values.isEmpty()) {
      throw new IOException("--set and --profile are for the plugin, which --stock leaves out");
    }
    if (jmapPort != null && data != null) {
      throw new IOException(
          "James does not run JMAP on the JPA mailbox that --data uses, so give only one of --jmap-port and --data");
    }
    if (jmapPort != null) {
      values.putIfAbsent("jmap.search", "casemap");
    }
    try (DataFolder folder = data == null ? null : DataFolder.open(data)) {
      LocalServer.Ports ports =
          new LocalServer.Ports(imapPort, smtpPort, sievePort, adminPort, jmapPort);
      LocalServer server =
          LocalServer.start(ports, stock ? null : withIndex(values, folder), folder);
      MailFiles.read(terminal, files, mail -> server.addToInbox(mail, terminal));
      announce(terminal, server);
      Thread.currentThread().join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }

  /** A data folder gets an index, unless the settings choose another way to search. */
  private static Map<String, String> withIndex(
      Map<String, String> values, @Nullable DataFolder folder) {
    Map<String, String> all = new HashMap<>(values);
    if (folder != null) {
      all.putIfAbsent(
          "index",
          values.getOrDefault("search.body", "").strip().equals("index") ? "none" : "lucene");
      all.putIfAbsent("index.folder", folder.path().resolve("index").toString());
    }
    // James's own working directory is a temporary one.
    all.computeIfPresent("index.folder", (key, path) -> Path.of(path).toAbsolutePath().toString());
    return all;
  }

  private void announce(Terminal terminal, LocalServer server) throws IOException {
    terminal.printFormatted(
        "James %s casemap is ready, with %d messages in INBOX. Ctrl-C stops it.",
        stock ? "without" : "with", server.inboxSize());
    LocalServer.Ports ports = server.ports();
    terminal.println("  IMAP         " + HOST + ":" + ports.imap());
    terminal.println("  SMTP         " + HOST + ":" + ports.smtp());
    terminal.println("  ManageSieve  " + HOST + ":" + ports.sieve());
    if (adminPort != null) {
      terminal.println("  WebAdmin     " + HOST + ":" + ports.admin());
    }
    if (jmapPort != null) {
      terminal.println("  JMAP         http://" + HOST + ":" + ports.jmap() + "/jmap/session");
    }
    if (data != null) {
      terminal.printEscaped("  Data         " + data);
    }
    terminal.printFormatted(
        "  Log in as %s with the password %s, without TLS.",
        LocalServer.USER, LocalServer.PASSWORD);
    terminal.flush();
  }
}
