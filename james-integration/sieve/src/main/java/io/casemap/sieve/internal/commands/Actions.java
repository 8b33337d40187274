package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.compile.Signature;
import io.casemap.sieve.internal.compile.Tag;
import io.casemap.sieve.internal.delivery.Mailbox;
import io.casemap.sieve.internal.run.Action;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.FlagSet;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.List;

/**
 * The actions of RFC 5228 and RFC 5429, with :copy (RFC 3894), :flags (RFC 5232) and :create (RFC
 * 5490). They only list what is to be done.
 */
public final class Actions {
  private static final Tag COPY = Tag.of(":copy").needing("copy");
  private static final Tag CREATE = Tag.of(":create").needing("mailbox");
  private static final Tag FLAGS = Tag.of(":flags").taking(Tag.Value.STRINGS).needing("imap4flags");

  public static final List<Definition<Command>> COMMANDS =
      List.of(
          Definition.command(
              "keep", "", Signature.EMPTY.with(FLAGS), call -> store(call, Action.INBOX)),
          Definition.command(
              "fileinto",
              "",
              Signature.EMPTY.with(COPY, CREATE, FLAGS).string("a folder"),
              call -> store(call, call.string(0))),
          Definition.command(
              "redirect", "", Signature.EMPTY.with(COPY).string("an address"), Actions::redirect),
          Definition.command(
              "discard",
              "",
              Signature.EMPTY,
              call -> run -> run.actions().take(new Action.Discard(), true)),
          Definition.command("reject", "", Signature.EMPTY.string("a reason"), Actions::reject),
          Definition.command(
              "ereject", "ereject", Signature.EMPTY.string("a reason"), Actions::reject));

  private Actions() {}

  private static Command store(Call call, String written) throws ScriptException {
    Operand<String> folder = call.operand(written);
    Operand<FlagSet> flags =
        call.has(":flags") ? Imap4Flags.flags(call, call.strings(":flags")) : Run::flags;
    boolean isKeep = call.name().equals("keep");
    boolean creates = call.has(":create");
    boolean cancelsKeep = !call.has(":copy");
    return run ->
        run.actions()
            .take(
                new Action.Store(
                    Mailboxes.meant(folder.in(run), run),
                    isKeep,
                    flags.in(run).names(),
                    creates,
                    run.edits()),
                cancelsKeep);
  }

  private static Command redirect(Call call) throws ScriptException {
    String written = call.string(0);
    if (call.scope().isConstant(written) && Mailbox.parse(written).isEmpty()) {
      call.refuseUpload("cannot redirect to \"" + written + "\": that is not an address");
    }
    Operand<String> address = call.operand(written);
    boolean cancelsKeep = !call.has(":copy");
    return run ->
        run.actions().take(new Action.Redirect(address.in(run), run.edits()), cancelsKeep);
  }

  private static Command reject(Call call) throws ScriptException {
    Operand<String> reason = call.operand(call.string(0));
    boolean extended = call.name().equals("ereject");
    return run -> run.actions().take(new Action.Reject(reason.in(run), extended), true);
  }
}
