package io.casemap.sieve.internal.delivery;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.jsieve.mail.Action;

/**
 * Runs a script to its end, checks its actions as one set, and only then carries them out. A script
 * that fails does nothing; an action that fails stops no other. After either, the message is kept
 * and its recipient is told (RFC 5228 section 2.10.6). That holds for an {@link Error} too, such as
 * a method that another version of the host lacks.
 */
public final class Delivery {
  private final Incoming incoming;
  private final Host host;
  private final List<String> done = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private final Set<Object> filledFolders = new HashSet<>();

  private Delivery(Incoming incoming, Host host) {
    this.incoming = incoming;
    this.host = host;
  }

  /** {@code script} runs the script and returns its actions, with the implicit keep if it holds. */
  public static Outcome deliver(Callable<List<Action>> script, Incoming incoming, Host host) {
    return new Delivery(incoming, host).deliver(script);
  }

  private Outcome deliver(Callable<List<Action>> script) {
    List<Step> steps = gather(script);
    steps.forEach(this::attempt);
    if (!faults.isEmpty()) {
      attempt(Step.KEEP);
      try {
        host.notifyRecipient(Notices.error(incoming, outcome()));
      } catch (Throwable e) {
        faults.add("the error notice: " + reasonOf(e));
      }
    } else if (steps.stream().allMatch(Step.Vacation.class::isInstance)) {
      done.add("discard");
    }
    return outcome();
  }

  private Outcome outcome() {
    return new Outcome(List.copyOf(done), List.copyOf(faults));
  }

  private List<Step> gather(Callable<List<Action>> script) {
    try {
      ActionSet actions = new ActionSet(script.call(), incoming, host.folderNames());
      faults.addAll(actions.faults());
      return actions.steps();
    } catch (Throwable e) {
      faults.add(reasonOf(e));
      return List.of();
    }
  }

  private void attempt(Step step) {
    try {
      if (carryOut(step)) {
        done.add(step.toString());
      }
    } catch (Throwable e) {
      faults.add(step + ": " + reasonOf(e));
    }
  }

  /** Returns false if there was nothing to do. */
  private boolean carryOut(Step step) throws Exception {
    if (step instanceof Step.Store store) {
      return storeOnce(store);
    }
    if (step instanceof Step.Vacation vacation) {
      return new VacationReply(vacation.arguments(), incoming, host).sendIfDue();
    }
    if (step instanceof Step.Redirect redirect) {
      host.redirect(redirect.address(), RedirectTrail.nextLines(incoming));
    } else if (step instanceof Step.Reject reject && !incoming.sender().isEmpty()) {
      // RFC 5429 section 2.2.1: the null path is refused too, but told nothing.
      host.reply(incoming.sender(), Notices.refusal(incoming, reject.reason()));
    }
    return true;
  }

  private boolean storeOnce(Step.Store store) throws Exception {
    Object identity = identityOf(store.folder());
    if (filledFolders.contains(identity)) {
      return false;
    }
    host.store(store.folder(), store.flags());
    return filledFolders.add(identity);
  }

  private Object identityOf(String folder) throws Exception {
    try {
      return host.openFolder(folder);
    } catch (Throwable e) {
      // Nothing is left to fall back on, so INBOX gets the host's own retries and error handling.
      if (folder.equals(FolderNames.INBOX)) {
        return folder;
      }
      throw e;
    }
  }

  private static String reasonOf(Throwable failure) {
    // The message of an Error is often only the name of a class or method.
    return failure instanceof Error
        ? failure.toString()
        : Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }
}
