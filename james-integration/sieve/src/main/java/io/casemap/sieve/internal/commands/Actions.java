package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.delivery.WrittenAddress;
import io.casemap.sieve.internal.run.Action;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.FlagSet;
import io.casemap.sieve.internal.run.Run;

/**
 * The actions of RFC 5228 and RFC 5429, with :copy (RFC 3894), :flags (RFC 5232) and :create (RFC
 * 5490). They only list what is to be done.
 */
final class Actions {
  private Actions() {}

  static Command store(Call call) {
    boolean isKeep = call.name().equals("keep");
    Operand<String> folder = call.operand(isKeep ? Action.INBOX : call.string(0));
    Operand<FlagSet> flags =
        call.has(":flags") ? Imap4Flags.flags(call, call.strings(":flags")) : Run::flags;
    boolean creates = call.has(":create");
    boolean cancelsKeep = !call.has(":copy");
    return run -> {
      String meant = Mailboxes.meant(folder.in(run), run);
      Action store = new Action.Store(meant, isKeep, flags.in(run).names(), creates, run.edits());
      run.actions().take(store, cancelsKeep);
    };
  }

  static Command discard(Call call) {
    return run -> run.actions().take(new Action.Discard(), true);
  }

  static Command redirect(Call call) {
    String written = call.string(0);
    if (call.scope().isConstant(written) && WrittenAddress.parse(written).isEmpty()) {
      call.refuseUpload("cannot redirect to \"" + written + "\": that is not an address");
    }
    Operand<String> address = call.operand(written);
    boolean cancelsKeep = !call.has(":copy");
    return run ->
        run.actions().take(new Action.Redirect(address.in(run), run.edits()), cancelsKeep);
  }

  static Command reject(Call call) {
    Operand<String> reason = call.operand(call.string(0));
    boolean extended = call.name().equals("ereject");
    return run -> run.actions().take(new Action.Reject(reason.in(run), extended), true);
  }
}
