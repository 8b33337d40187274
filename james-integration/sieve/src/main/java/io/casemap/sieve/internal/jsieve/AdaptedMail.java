package io.casemap.sieve.internal.jsieve;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.sieve.RawMessage;
import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.SieveMessage;
import io.casemap.sieve.internal.run.Action;
import io.casemap.sieve.internal.run.ActionList;
import io.casemap.sieve.internal.run.MailContext;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.Location;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.List;
import org.apache.jsieve.CommandStateManager;
import org.apache.jsieve.ScriptCoordinate;
import org.apache.jsieve.SieveContext;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.mail.SieveMailException;
import org.apache.jsieve.mail.optional.EnvelopeAccessors;

/** A host's {@link MailAdapter} in one run, with the context that jSieve would give its code. */
record AdaptedMail(MailAdapter adapter, MailMessage message, SieveContext context)
    implements MailContext {
  private interface Question<T> {
    T ask() throws SieveMailException;
  }

  private static <T> T ask(Question<T> question) {
    try {
      return question.ask();
    } catch (SieveMailException e) {
      throw Faults.fromHost(e);
    }
  }

  @Override
  public boolean hasOctets() {
    return adapter instanceof RawMessage;
  }

  @Override
  public long size() {
    return ask(adapter::getSize);
  }

  @Override
  public List<String> envelope(String part) {
    if (!(adapter instanceof EnvelopeAccessors envelope)) {
      throw new ScriptException("this MailAdapter has no envelope");
    }
    return ask(() -> envelope.getMatchingEnvelope(part));
  }

  @Override
  public SieveAccount account() {
    if (adapter instanceof SieveMessage known) {
      return known.getAccount();
    }
    return adapter instanceof SieveAccount account ? account : new SieveAccount() {};
  }

  @Override
  public boolean bodyContains(String transform, List<String> types, String key) {
    List<String> keys = List.of(key);
    return ask(
        () ->
            switch (transform) {
              case ":raw" -> adapter.isInBodyRaw(keys);
              case ":content" -> adapter.isInBodyContent(types, keys);
              default -> adapter.isInBodyText(keys);
            });
  }

  @Override
  public void taken(Action action, Run run) {
    showState(run);
    adapter.addAction(JsieveActions.of(action, message.source()));
  }

  /** Brings jSieve's context up to date, before the host's code looks at it. */
  void showState(Run run) {
    Location at = run.location();
    context.setCoordinate(new ScriptCoordinate(at.line(), at.column(), at.line(), at.column()));
    ActionList.State state = run.actions().state();
    CommandStateManager shown = context.getCommandStateManager();
    shown.setImplicitKeep(state.keepsImplicitly());
    shown.setHasActions(state.hasActions());
    shown.setRejected(state.rejected());
    shown.setVacationProcessed(state.onVacation());
    shown.setInProlog(shown.isInProlog() && !state.hasActions());
  }

  /** Takes over what the host's code has changed in the context. */
  void takeState(Run run) {
    CommandStateManager shown = context.getCommandStateManager();
    run.actions()
        .setState(
            new ActionList.State(
                shown.isImplicitKeep(),
                shown.isHasActions(),
                shown.isRejected(),
                shown.getVacationProcessed()));
  }
}
