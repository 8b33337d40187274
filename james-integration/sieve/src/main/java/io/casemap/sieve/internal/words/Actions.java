package io.casemap.sieve.internal.words;

import io.casemap.sieve.StoreAction;
import io.casemap.sieve.internal.delivery.Mailbox;
import io.casemap.sieve.internal.run.FlagSet;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.syntax.Call;
import io.casemap.sieve.internal.syntax.Signature;
import io.casemap.sieve.internal.syntax.Tag;
import java.util.List;
import org.apache.jsieve.CommandStateManager;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.SyntaxException;
import org.apache.jsieve.mail.Action;
import org.apache.jsieve.mail.ActionDiscard;
import org.apache.jsieve.mail.ActionFileInto;
import org.apache.jsieve.mail.ActionKeep;
import org.apache.jsieve.mail.ActionRedirect;

/**
 * keep, fileinto, redirect and discard, with :copy (RFC 3894), :flags (RFC 5232) and :create (RFC
 * 5490). They only list actions.
 */
public final class Actions {
  private static final Tag COPY = Tag.of(":copy").needing("copy");
  private static final Tag CREATE = Tag.of(":create").needing("mailbox");
  private static final Tag FLAGS = Tag.of(":flags").taking(Tag.Value.STRINGS).needing("imap4flags");

  public static final List<Word<Word.Effect>> COMMANDS =
      List.of(
          Word.command("keep", "", Signature.EMPTY.with(FLAGS), Actions::keep),
          Word.command(
              "fileinto",
              "",
              Signature.EMPTY.with(COPY, CREATE, FLAGS).string("a folder"),
              Actions::fileInto),
          Word.command(
              "redirect", "", Signature.EMPTY.with(COPY).string("an address"), Actions::redirect),
          Word.command("discard", "", Signature.EMPTY, call -> Actions::discard));

  private Actions() {}

  /** jSieve's own class where that says all, since hosts look actions up by their class. */
  public static Action keepWith(FlagSet flags) {
    return flags.names().isEmpty() ? new ActionKeep() : new FlaggedKeep(flags.names());
  }

  /** Keeps the books as jSieve's actions do, for its reject and the host's own commands. */
  static void begin(Run run, boolean cancelsKeep) throws SieveException {
    CommandStateManager state = run.context().getCommandStateManager();
    if (state.isRejected()) {
      throw run.context()
          .getCoordinate()
          .commandException("Cannot perform Actions on a rejected message.");
    }
    state.setInProlog(false);
    state.setHasActions(true);
    state.setImplicitKeep(state.isImplicitKeep() && !cancelsKeep);
  }

  private static Word.Effect keep(Call call) {
    return run -> {
      begin(run, true);
      run.mail().addAction(keepWith(flagsOf(call, run)));
    };
  }

  private static Word.Effect fileInto(Call call) {
    return run -> {
      begin(run, !call.has(":copy"));
      String folder = run.expand(call.string(0));
      List<String> flags = flagsOf(call, run).names();
      run.file(
          flags.isEmpty() && !call.has(":create")
              ? new ActionFileInto(folder)
              : new FlaggedFileInto(folder, flags, call.has(":create")));
    };
  }

  private static Word.Effect redirect(Call call) throws SyntaxException {
    String address = call.string(0);
    if (call.scope().isUpload()
        && call.scope().isConstant(address)
        && Mailbox.parse(address).isEmpty()) {
      throw new SyntaxException("cannot redirect to \"" + address + "\": that is not an address");
    }
    return run -> {
      begin(run, !call.has(":copy"));
      run.mail().addAction(new ActionRedirect(run.expand(address)));
    };
  }

  /** Goes with every action (RFC 5228 section 4.4). jSieve's fails beside a reject. */
  private static void discard(Run run) {
    run.context().getCommandStateManager().setInProlog(false);
    run.context().getCommandStateManager().setImplicitKeep(false);
    run.mail().addAction(new ActionDiscard());
  }

  private static FlagSet flagsOf(Call call, Run run) throws SyntaxException {
    return call.has(":flags") ? FlagSet.of(run.expand(call.strings(":flags"))) : run.flags();
  }

  private static final class FlaggedKeep extends ActionKeep implements StoreAction {
    private final List<String> flags;

    FlaggedKeep(List<String> flags) {
      this.flags = flags;
    }

    @Override
    public List<String> getFlags() {
      return flags;
    }

    @Override
    public boolean createsFolder() {
      return false;
    }
  }

  private static final class FlaggedFileInto extends ActionFileInto implements StoreAction {
    private final List<String> flags;
    private final boolean creates;

    FlaggedFileInto(String folder, List<String> flags, boolean creates) {
      super(folder);
      this.flags = flags;
      this.creates = creates;
    }

    @Override
    public List<String> getFlags() {
      return flags;
    }

    @Override
    public boolean createsFolder() {
      return creates;
    }
  }
}
