package io.casemap.sieve.internal.run;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What a script asks to be done with a message. Its string is the command as a script has it. */
public sealed interface Action {
  String INBOX = "INBOX";

  /** A "keep" or a "fileinto". {@code edits} are those that the header had by then. */
  record Store(
      String folder, boolean isKeep, List<String> flags, boolean creates, HeaderEdits edits)
      implements Action {
    public static Store keep(List<String> flags, HeaderEdits edits) {
      return new Store(INBOX, true, flags, false, edits);
    }

    @Override
    public String toString() {
      String tag =
          flags.isEmpty() ? "" : written(" :flags", String.join(" ", flags).replace("\\", "\\\\"));
      return isKeep ? "keep" + tag : written("fileinto" + tag, folder);
    }
  }

  /** A "redirect". */
  record Redirect(String address, HeaderEdits edits) implements Action {
    @Override
    public String toString() {
      return written("redirect", address);
    }
  }

  /** A "discard", which has only cancelled the implicit keep. */
  record Discard() implements Action {
    @Override
    public String toString() {
      return "discard";
    }
  }

  /** A "reject", or if {@code extended} an "ereject" (RFC 5429). */
  record Reject(String reason, boolean extended) implements Action {
    @Override
    public String toString() {
      return written(extended ? "ereject" : "reject", reason);
    }
  }

  /** A "vacation". With {@code mime}, the reason is a MIME entity. */
  record Vacation(
      Duration period,
      Optional<String> subject,
      Optional<String> from,
      List<String> addresses,
      Optional<String> handle,
      boolean mime,
      String reason,
      HeaderEdits edits)
      implements Action {
    @Override
    public String toString() {
      return "vacation";
    }
  }

  static String written(String command, String argument) {
    return command + " \"" + argument + "\"";
  }
}
