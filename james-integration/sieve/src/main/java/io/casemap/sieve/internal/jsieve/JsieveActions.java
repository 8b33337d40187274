package io.casemap.sieve.internal.jsieve;

import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.sieve.RawMessage;
import io.casemap.sieve.StoreAction;
import io.casemap.sieve.internal.run.Action;
import io.casemap.sieve.internal.run.HeaderEdits;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.jsieve.exception.SyntaxException;
import org.apache.jsieve.mail.ActionDiscard;
import org.apache.jsieve.mail.ActionFileInto;
import org.apache.jsieve.mail.ActionKeep;
import org.apache.jsieve.mail.ActionRedirect;
import org.apache.jsieve.mail.ActionReject;
import org.apache.jsieve.mail.optional.ActionVacation;

/**
 * Converts our actions to jSieve's. Hosts look an action up by its exact class, so a subclass is
 * only used for flags, :create or header edits.
 */
final class JsieveActions {
  private JsieveActions() {}

  static org.apache.jsieve.mail.Action of(Action action, MessageSource message) {
    if (action instanceof Action.Store store) {
      boolean plain = store.flags().isEmpty() && !store.creates() && store.edits().isEmpty();
      if (store.isKeep()) {
        return plain ? new ActionKeep() : new Keep(store, message);
      }
      return plain ? new ActionFileInto(store.folder()) : new FileInto(store, message);
    }
    if (action instanceof Action.Redirect redirect) {
      return redirect.edits().isEmpty()
          ? new ActionRedirect(redirect.address())
          : new EditedRedirect(redirect, message);
    }
    if (action instanceof Action.Reject reject) {
      return new ActionReject(reject.reason());
    }
    return action instanceof Action.Vacation vacation ? vacation(vacation) : new ActionDiscard();
  }

  /** jSieve's class cannot be extended and counts whole days, so seconds are rounded up. */
  private static ActionVacation vacation(Action.Vacation vacation) {
    try {
      return ActionVacation.builder()
          .duration((int) vacation.period().plusDays(1).minusSeconds(1).toDays())
          .subject(vacation.subject().orElse(null))
          .from(vacation.from().orElse(null))
          .addresses(vacation.addresses())
          .handle(vacation.handle().orElse(null))
          .mime(vacation.mime() ? vacation.reason() : null)
          .reason(vacation.mime() ? null : vacation.reason())
          .build();
    } catch (SyntaxException e) {
      throw new IllegalStateException("a vacation has either a text or a MIME entity", e);
    }
  }

  private static final class Keep extends ActionKeep implements StoreAction, RawMessage {
    private final Action.Store store;
    private final MessageSource message;

    Keep(Action.Store store, MessageSource message) {
      this.store = store;
      this.message = message;
    }

    @Override
    public List<String> getFlags() {
      return store.flags();
    }

    @Override
    public boolean createsFolder() {
      return false;
    }

    @Override
    public InputStream openMessage() throws IOException {
      return store.edits().applyTo(message.open());
    }
  }

  private static final class FileInto extends ActionFileInto implements StoreAction, RawMessage {
    private final Action.Store store;
    private final MessageSource message;

    FileInto(Action.Store store, MessageSource message) {
      super(store.folder());
      this.store = store;
      this.message = message;
    }

    @Override
    public List<String> getFlags() {
      return store.flags();
    }

    @Override
    public boolean createsFolder() {
      return store.creates();
    }

    @Override
    public InputStream openMessage() throws IOException {
      return store.edits().applyTo(message.open());
    }
  }

  private static final class EditedRedirect extends ActionRedirect implements RawMessage {
    private final HeaderEdits edits;
    private final MessageSource message;

    EditedRedirect(Action.Redirect redirect, MessageSource message) {
      super(redirect.address());
      this.edits = redirect.edits();
      this.message = message;
    }

    @Override
    public InputStream openMessage() throws IOException {
      return edits.applyTo(message.open());
    }
  }
}
