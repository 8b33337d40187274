package io.casemap.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "serve",
    description = "Run an in-memory Apache James with the plugin on 127.0.0.1, until interrupted.",
    footer = {
      "  casemap serve docs/examples/inbox.mbox",
      "  casemap serve --stock --imap-port 2143 --smtp-port 0 --sieve-port 0"
    })
final class ServeCommand implements Action {
  @Option(
      names = "--imap-port",
      paramLabel = "PORT",
      description = "Default: 1143. For each port, 0 picks a free one.")
  private int imapPort = 1143;

  @Option(names = "--smtp-port", paramLabel = "PORT", description = "Default: 1025.")
  private int smtpPort = 1025;

  @Option(names = "--sieve-port", paramLabel = "PORT", description = "Default: 4190.")
  private int sievePort = 4190;

  @Option(names = "--stock", description = "Leave the plugin out.")
  private boolean stock;

  @Parameters(paramLabel = "MAIL", description = MailFiles.DESCRIPTION)
  private List<String> files = new ArrayList<>();

  @Override
  public int run(Terminal terminal) throws IOException {
    MailFiles.requireAll(files);
    LocalServer server =
        LocalServer.start(new LocalServer.Ports(imapPort, smtpPort, sievePort), !stock);
    MailFiles.read(terminal, files, mail -> server.addToInbox(mail, terminal));
    terminal.println(
        "James "
            + (stock ? "without" : "with")
            + " casemap is ready, with "
            + server.loaded()
            + " messages in INBOX. Ctrl-C stops it.");
    terminal.println("  IMAP         " + LocalServer.HOST + ":" + server.ports().imap());
    terminal.println("  SMTP         " + LocalServer.HOST + ":" + server.ports().smtp());
    terminal.println("  ManageSieve  " + LocalServer.HOST + ":" + server.ports().sieve());
    terminal.println(
        "  Log in as "
            + LocalServer.USER
            + " with the password "
            + LocalServer.PASSWORD
            + ", without TLS.");
    terminal.flush();
    try {
      Thread.currentThread().join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }
}
