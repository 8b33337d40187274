package io.casemap.sieve.internal.delivery;

import io.casemap.sieve.StoreAction;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.jsieve.mail.Action;
import org.apache.jsieve.mail.ActionDiscard;
import org.apache.jsieve.mail.ActionFileInto;
import org.apache.jsieve.mail.ActionKeep;
import org.apache.jsieve.mail.ActionRedirect;
import org.apache.jsieve.mail.ActionReject;
import org.apache.jsieve.mail.optional.ActionVacation;

/**
 * The actions of one run, checked, and each destination once (RFC 5228 section 2.10.3). The run
 * itself has added the implicit keep, and has failed on actions that exclude each other.
 */
public final class ActionSet {
  public static final int MOST_REDIRECTS = 32;
  private static final int MOST_ACTIONS = 256;

  private final Incoming incoming;
  private final FolderNames folderNames;
  private final Map<String, Step> byDestination = new LinkedHashMap<>();
  private final Set<String> faults = new LinkedHashSet<>();

  /** Past a limit the whole script has failed, so that none of its redirects is sent. */
  ActionSet(List<Action> actions, Incoming incoming, FolderNames folderNames)
      throws IOException, UnusableException {
    this.incoming = incoming;
    this.folderNames = folderNames;
    for (Action action : actions) {
      add(action);
      requireAtMost(MOST_ACTIONS, byDestination.size() + faults.size(), "actions");
    }
    requireAtMost(
        MOST_REDIRECTS,
        steps().stream().filter(Step.Redirect.class::isInstance).count(),
        "redirects");
  }

  private static void requireAtMost(int most, long count, String what) throws UnusableException {
    if (count > most) {
      throw new UnusableException("a message can have at most " + most + " " + what);
    }
  }

  /** In the script's order. */
  List<Step> steps() {
    return List.copyOf(byDestination.values());
  }

  /** One line for each action that was left out. */
  List<String> faults() {
    return List.copyOf(faults);
  }

  private void add(Action action) throws IOException {
    List<String> flags = action instanceof StoreAction store ? store.getFlags() : List.of();
    if (action instanceof ActionKeep) {
      addStore(new Step.Store(FolderNames.INBOX, flags, true));
    } else if (action instanceof ActionFileInto fileInto) {
      addFileInto(fileInto.getDestination(), flags);
    } else if (action instanceof ActionRedirect redirect) {
      addRedirect(redirect.getAddress());
    } else if (action instanceof ActionReject reject) {
      byDestination.put("reject", new Step.Reject(reject.getMessage()));
    } else if (action instanceof ActionVacation vacation) {
      byDestination.put("vacation", new Step.Vacation(vacation));
    } else if (!(action instanceof ActionDiscard)) { // It has only cancelled the implicit keep.
      faults.add(action + ": the action is not supported");
    }
  }

  private void addFileInto(String written, List<String> flags) {
    try {
      addStore(new Step.Store(folderNames.resolve(written), flags, false));
    } catch (UnusableException e) {
      faults.add(Step.written("fileinto", written) + ": " + e.getMessage());
    }
  }

  /** The last flags win (RFC 5232 section 3). */
  private void addStore(Step.Store store) {
    byDestination.merge(
        "folder " + store.folder(),
        store,
        (first, last) ->
            new Step.Store(store.folder(), store.flags(), ((Step.Store) first).isKeep()));
  }

  private void addRedirect(String written) throws IOException {
    try {
      String address =
          Mailbox.parse(written)
              .orElseThrow(() -> new UnusableException("that is not an address"))
              .address();
      RedirectTrail.requireNoLoop(incoming, address);
      // James takes no account of case in the local part either.
      byDestination.putIfAbsent(
          "address " + address.toLowerCase(Locale.ROOT), new Step.Redirect(address));
    } catch (UnusableException e) {
      faults.add(Step.written("redirect", written) + ": " + e.getMessage());
    }
  }
}
