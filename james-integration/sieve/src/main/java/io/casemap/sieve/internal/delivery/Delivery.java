package io.casemap.sieve.internal.delivery;

import io.casemap.sieve.internal.run.Action;
import io.casemap.sieve.internal.run.HeaderEdits;
import io.casemap.sieve.internal.run.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.slf4j.LoggerFactory;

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
  private Map<String, Duration> seen = Map.of();

  private Delivery(Incoming incoming, Host host) {
    this.incoming = incoming;
    this.host = host;
  }

  /** {@code script} compiles the script if need be, and runs it. */
  public static Outcome deliver(Callable<Result> script, Incoming incoming, Host host) {
    return new Delivery(incoming, host).deliver(script);
  }

  private Outcome deliver(Callable<Result> script) {
    List<Action> steps = gather(script);
    steps.forEach(this::attempt);
    if (!faults.isEmpty()) {
      attempt(Action.Store.keep(List.of(), HeaderEdits.NONE));
      try {
        host.notifyRecipient(Notices.error(incoming, outcome()));
      } catch (Throwable e) {
        faults.add("the error notice: " + reasonOf(e));
      }
      return outcome();
    }
    if (steps.stream().allMatch(Action.Vacation.class::isInstance)) {
      done.add("discard");
    }
    recordAsSeen();
    return outcome();
  }

  /** RFC 7352 section 3. The message is delivered by now, so a failure here must not keep it. */
  private void recordAsSeen() {
    try {
      for (Map.Entry<String, Duration> key : seen.entrySet()) {
        incoming.account().markSeen(key.getKey(), key.getValue());
      }
    } catch (Throwable e) {
      LoggerFactory.getLogger(Delivery.class).warn("Cannot record a message for \"duplicate\"", e);
    }
  }

  private Outcome outcome() {
    return new Outcome(List.copyOf(done), List.copyOf(faults));
  }

  private List<Action> gather(Callable<Result> script) {
    try {
      Result result = script.call();
      ActionSet actions = new ActionSet(result.actions(), incoming, host.folderNames());
      seen = result.seen();
      faults.addAll(actions.faults());
      return actions.steps();
    } catch (Throwable e) {
      faults.add(reasonOf(e));
      return List.of();
    }
  }

  private void attempt(Action step) {
    try {
      if (carryOut(step)) {
        done.add(step.toString());
      }
    } catch (Throwable e) {
      faults.add(step + ": " + reasonOf(e));
    }
  }

  /** Returns false if there was nothing to do. */
  private boolean carryOut(Action step) throws Exception {
    if (step instanceof Action.Store store) {
      return storeOnce(store);
    }
    if (step instanceof Action.Vacation vacation) {
      return new VacationReply(vacation, incoming.with(vacation.edits()), host).sendIfDue();
    }
    if (step instanceof Action.Redirect redirect) {
      host.redirect(redirect, RedirectTrail.nextLines(incoming));
    } else if (step instanceof Action.Reject reject && !incoming.sender().isEmpty()) {
      // RFC 5429 section 2.2.1: the null path is refused too, but told nothing.
      host.reply(incoming.sender(), Notices.refusal(incoming, reject));
    }
    return true;
  }

  private boolean storeOnce(Action.Store store) throws Exception {
    Object identity = identityOf(store.folder());
    if (filledFolders.contains(identity)) {
      return false;
    }
    // A message only counts as seen once it is delivered.
    host.store(store, !seen.isEmpty() && faults.isEmpty());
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
