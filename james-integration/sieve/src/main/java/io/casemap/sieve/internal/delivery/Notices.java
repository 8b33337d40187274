package io.casemap.sieve.internal.delivery;

import io.casemap.sieve.internal.run.Action;
import java.io.IOException;
import java.util.UUID;

/**
 * The messages that report a refusal or an error. James's own take the whole header of the original
 * with them, go to its From instead of its sender, and fail without a Subject or a Message-ID.
 */
final class Notices {
  private Notices() {}

  /**
   * For the sender: a delivery report for "ereject", else a disposition notification (RFC 5429).
   */
  static byte[] refusal(Incoming incoming, Action.Reject reject) throws IOException {
    String type = reject.extended() ? "delivery-status" : "disposition-notification";
    String intro = "The mail filter of " + incoming.recipient() + " refused your message:\r\n\r\n";
    String boundary = "=_" + UUID.randomUUID();
    String report =
        String.join(
            "\r\n",
            "Content-Type: multipart/report; report-type=" + type + ";",
            " boundary=\"" + boundary + "\"",
            "",
            "--" + boundary,
            Draft.textEntity(intro + reject.reason()),
            "--" + boundary,
            "Content-Type: message/" + type,
            "",
            reject.extended() ? deliveryStatus(incoming) : disposition(incoming),
            "",
            "--" + boundary + "--",
            "");
    return draft(incoming, incoming.sender(), "Re: ").with(report);
  }

  /** RFC 3464 section 2. */
  private static String deliveryStatus(Incoming incoming) {
    return String.join(
        "\r\n",
        "Reporting-MTA: dns; " + incoming.domain(),
        "",
        "Final-Recipient: rfc822; " + incoming.recipient(),
        "Action: failed",
        "Status: 5.7.1");
  }

  private static String disposition(Incoming incoming) throws IOException {
    String id = Draft.messageId(incoming);
    return "Final-Recipient: rfc822; "
        + incoming.recipient()
        + "\r\n"
        + (id.isEmpty() ? "" : "Original-Message-ID: " + id + "\r\n")
        + "Disposition: automatic-action/MDN-sent-automatically; deleted";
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
    WrittenAddress from = new WrittenAddress("", incoming.recipient());
    return new Draft(incoming, from, to, prefix + (subject.isBlank() ? "(no subject)" : subject));
  }
}
