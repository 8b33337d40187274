package io.casemap.sieve.internal.words;

import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.syntax.Signature;
import java.io.IOException;
import java.util.List;

/** RFC 5490 section 3.1. The tag :create is in {@link Actions}. */
public final class MailboxExists {
  public static final Word<Word.Condition> TEST =
      Word.test(
          "mailboxexists",
          "mailbox",
          Signature.EMPTY.strings("a list of folders"),
          call -> run -> allExist(run.expand(call.strings(0)), run.account()));

  private MailboxExists() {}

  private static boolean allExist(List<String> folders, SieveAccount account) throws IOException {
    for (String folder : folders) {
      if (!account.hasFolder(folder)) {
        return false;
      }
    }
    return true;
  }
}
