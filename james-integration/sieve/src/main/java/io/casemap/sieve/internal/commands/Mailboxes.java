package io.casemap.sieve.internal.commands;

import io.casemap.mail.internal.text.ImapFolderName;
import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Run;
import java.io.IOException;
import java.util.List;

/** The folder that a script means by a name, and the test mailboxexists (RFC 5490 section 3.1). */
final class Mailboxes {
  /** No folder's name is as long, even when it is encoded. */
  private static final int LONGEST_NAME = 1000;

  private Mailboxes() {}

  /**
   * Roundcube writes names as IMAP does. So a name is decoded if it only exists that way. For a
   * folder that is missing both ways, the nearest parent that exists decides.
   */
  static String meant(String written, Run run) throws IOException {
    if (written.indexOf('&') < 0 || written.length() > LONGEST_NAME) {
      return written;
    }
    SieveAccount account = run.mail().account();
    for (String path = written; !path.isEmpty(); path = parentOf(path)) {
      String decoded = ImapFolderName.decode(path);
      if (decoded.equals(path) || account.hasFolder(path)) {
        break;
      }
      if (account.hasFolder(decoded)) {
        return ImapFolderName.decode(written);
      }
      run.clock().deadline().check();
    }
    return written;
  }

  private static String parentOf(String path) {
    return path.substring(0, Math.max(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('.'))));
  }

  static Condition exist(Call call) {
    Operand<List<String>> folders = call.operand(call.strings(0));
    return run -> {
      for (String folder : folders.in(run)) {
        if (!run.mail().account().hasFolder(meant(folder, run))) {
          return false;
        }
      }
      return true;
    };
  }
}
