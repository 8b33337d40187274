package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.compile.Signature;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.List;

/** RFC 5490 section 3.1. The tag :create is in {@link Actions}. */
public final class MailboxExists {
  public static final Definition<Condition> TEST =
      Definition.test(
          "mailboxexists",
          "mailbox",
          Signature.EMPTY.strings("a list of folders"),
          MailboxExists::compile);

  private MailboxExists() {}

  private static Condition compile(Call call) throws ScriptException {
    Operand<List<String>> folders = call.operand(call.strings(0));
    return run -> {
      for (String folder : folders.in(run)) {
        if (!run.mail().account().hasFolder(folder)) {
          return false;
        }
      }
      return true;
    };
  }
}
