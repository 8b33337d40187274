package io.casemap.sieve.internal.delivery;

import java.io.IOException;
import java.util.UUID;

/**
 * The messages that report a refusal or an error. James's own take the whole header of the original
 * with them, go to its From instead of its sender, and fail without a Subject or a Message-ID.
 */
final class Notices {
  private Notices() {}

  /** For the sender: a disposition notification (RFC 5429 section 2.2.1). */
  static byte[] refusal(Incoming incoming, String reason) throws IOException {
    String boundary = "=_" + UUID.randomUUID();
    String id = Draft.messageId(incoming);
    String explanation =
        "The mail filter of " + incoming.recipient() + " refused your message:\r\n\r\n" + reason;
    return draft(incoming, incoming.sender(), "Re: ")
        .with(
            String.join(
                "\r\n",
                "Content-Type: multipart/report; report-type=disposition-notification;",
                " boundary=\"" + boundary + "\"",
                "",
                "--" + boundary,
                Draft.textEntity(explanation),
                "--" + boundary,
                "Content-Type: message/disposition-notification",
                "",
                "Final-Recipient: rfc822; " + incoming.recipient(),
                (id.isEmpty() ? "" : "Original-Message-ID: " + id + "\r\n")
                    + "Disposition: automatic-action/MDN-sent-automatically; deleted",
                "",
                "--" + boundary + "--",
                ""));
  }

  /** For the script's user: what failed, and what was done (RFC 5228 section 2.10.6). */
  static byte[] error(Incoming incoming, Outcome outcome) throws IOException {
    String text =
        String.join(
            "\r\n",
            "Your Sieve script failed on a message from <" + incoming.sender() + ">.",
            "",
            "What failed:",
            "  " + String.join("\r\n  ", outcome.faults()),
            "",
            "What was done with the message (\"keep\" puts it in INBOX):",
            "  " + String.join("\r\n  ", outcome.done()));
    return draft(incoming, incoming.recipient(), "[SIEVE ERROR] ").with(Draft.textEntity(text));
  }

  private static Draft draft(Incoming incoming, String to, String prefix) throws IOException {
    String subject = incoming.message().value("Subject").toString();
    return new Draft(
        incoming,
        new Mailbox("", incoming.recipient()),
        to,
        prefix + (subject.isBlank() ? "(no subject)" : subject));
  }
}
