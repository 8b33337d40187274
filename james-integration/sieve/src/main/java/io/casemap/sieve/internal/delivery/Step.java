package io.casemap.sieve.internal.delivery;

import org.apache.jsieve.mail.optional.ActionVacation;

/** A checked action. Its string is the command as a script would write it. */
sealed interface Step {
  Store KEEP = new Store(FolderNames.INBOX, "keep");

  /** One copy in one folder. */
  record Store(String folder, String command) implements Step {
    @Override
    public String toString() {
      return command;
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
