package io.casemap.sieve.internal.delivery;

import java.util.List;
import org.apache.jsieve.mail.optional.ActionVacation;

/** A checked action. Its string is the command as a script would write it. */
sealed interface Step {
  Store KEEP = new Store(FolderNames.INBOX, List.of(), true);

  /** One copy in one folder, which is created if it is missing, with or without :create. */
  record Store(String folder, List<String> flags, boolean isKeep) implements Step {
    @Override
    public String toString() {
      String tag =
          flags.isEmpty() ? "" : written(" :flags", String.join(" ", flags).replace("\\", "\\\\"));
      return isKeep ? "keep" + tag : written("fileinto" + tag, folder);
    }
  }

  record Redirect(String address) implements Step {
    @Override
    public String toString() {
      return written("redirect", address);
    }
  }

  record Reject(String reason) implements Step {
    @Override
    public String toString() {
      return written("reject", reason);
    }
  }

  record Vacation(ActionVacation arguments) implements Step {
    @Override
    public String toString() {
      return "vacation";
    }
  }

  static String written(String command, String argument) {
    return command + " \"" + argument + "\"";
  }
}
