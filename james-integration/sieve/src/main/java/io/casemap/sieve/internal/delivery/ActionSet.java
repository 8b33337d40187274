package io.casemap.sieve.internal.delivery;

import io.casemap.sieve.internal.run.Action;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The actions of one run, checked, and each destination once (RFC 5228 section 2.10.3). The run
 * itself has added the implicit keep, and has failed on actions that exclude each other.
 */
public final class ActionSet {
  public static final int MOST_REDIRECTS = 32;
  private static final int MOST_ACTIONS = 256;

  private final Incoming incoming;
  private final FolderNames folderNames;
  private final Map<String, Action> byDestination = new LinkedHashMap<>();
  private final Set<String> faults = new LinkedHashSet<>();

  /** Throws if there are too many actions or redirects, so that none of them is carried out. */
  ActionSet(List<Action> actions, Incoming incoming, FolderNames folderNames) throws IOException {
    this.incoming = incoming;
    this.folderNames = folderNames;
    for (Action action : actions) {
      try {
        add(action);
      } catch (ScriptException e) {
        Object command =
            action instanceof Action.Store store
                ? Action.written("fileinto", store.folder())
                : action;
        faults.add(command + ": " + e.getMessage());
      }
      requireAtMost(MOST_ACTIONS, byDestination.size() + faults.size(), "actions");
    }
    long redirects = steps().stream().filter(Action.Redirect.class::isInstance).count();
    requireAtMost(MOST_REDIRECTS, redirects, "redirects");
  }

  private static void requireAtMost(int most, long count, String what) {
    if (count > most) {
      throw new ScriptException("a message can have at most " + most + " " + what);
    }
  }

  /** In the script's order, and without "discard". */
  List<Action> steps() {
    return List.copyOf(byDestination.values());
  }

  /** One line for each action that was left out. */
  List<String> faults() {
    return List.copyOf(faults);
  }

  private void add(Action action) throws IOException {
    if (action instanceof Action.Store store) {
      addStore(store);
    } else if (action instanceof Action.Redirect redirect) {
      addRedirect(redirect);
    } else if (!(action instanceof Action.Discard)) {
      // A run has at most one of the others.
      byDestination.put("reply", action);
    }
  }

  /** The last flags win (RFC 5232 section 3), and so do the last edits of the header. */
  private void addStore(Action.Store store) {
    String folder = store.isKeep() ? store.folder() : folderNames.resolve(store.folder());
    boolean isKeep =
        byDestination.get("folder " + folder) instanceof Action.Store first
            ? first.isKeep()
            : store.isKeep();
    byDestination.put(
        "folder " + folder,
        new Action.Store(folder, isKeep, store.flags(), store.creates(), store.edits()));
  }

  private void addRedirect(Action.Redirect redirect) throws IOException {
    String address =
        WrittenAddress.parse(redirect.address())
            .orElseThrow(() -> new ScriptException("that is not an address"))
            .address();
    RedirectTrail.requireNoLoop(incoming, address);
    // James takes no account of case in the local part either.
    byDestination.putIfAbsent(
        "address " + address.toLowerCase(Locale.ROOT),
        new Action.Redirect(address, redirect.edits()));
  }
}
