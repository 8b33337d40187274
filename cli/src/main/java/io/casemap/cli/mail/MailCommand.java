package io.casemap.cli.mail;

import picocli.CommandLine.Command;

/** {@code casemap mail}. */
@Command(
    name = "mail",
    description = "Search, show, sort or thread mail in files, as the IMAP server would.",
    footer = {
      "  casemap mail search --from zoë inbox.mbox",
      "  casemap mail thread --json ~/Maildir"
    },
    subcommands = {
      MailSearchCommand.class,
      MailShowCommand.class,
      MailSortCommand.class,
      MailThreadCommand.class
    })
public final class MailCommand {}
