package io.casemap.sieve.internal.delivery;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
final class ActionSet {
  private final Incoming incoming;
  private final FolderNames folderNames;
  private final Map<String, Step> byDestination = new LinkedHashMap<>();
  private final List<String> faults = new ArrayList<>();

  ActionSet(List<Action> actions, Incoming incoming, FolderNames folderNames) throws IOException {
    this.incoming = incoming;
    this.folderNames = folderNames;
    for (Action action : actions) {
      add(action);
    }
  }

  /** In the script's order. */
  List<Step> steps() {
    return List.copyOf(byDestination.values());
  }

  /** One line for each action that was left out. */
  List<String> faults() {
    return faults.stream().distinct().toList();
  }

  private void add(Action action) throws IOException {
    if (action instanceof ActionKeep) {
      addStore(Step.KEEP);
    } else if (action instanceof ActionFileInto fileInto) {
      addFileInto(fileInto.getDestination());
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

  private void addFileInto(String written) {
    try {
      String folder = folderNames.resolve(written);
      addStore(new Step.Store(folder, Step.written("fileinto", folder)));
    } catch (UnusableException e) {
      faults.add(Step.written("fileinto", written) + ": " + e.getMessage());
    }
  }

  private void addStore(Step.Store store) {
    byDestination.putIfAbsent("folder " + store.folder(), store);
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
