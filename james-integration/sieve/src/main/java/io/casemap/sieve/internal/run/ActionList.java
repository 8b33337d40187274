package io.casemap.sieve.internal.run;

import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The actions that a run has taken, and the rules on which of them go together. */
public final class ActionList {
  /** Far more than a delivery accepts. It stops a loop before that has filled the heap. */
  private static final int MOST_OCTETS = 8 << 20;

  /** What the rules need to know. A host's own commands can read and change it. */
  public record State(
      boolean keepsImplicitly, boolean hasActions, boolean rejected, boolean onVacation) {}

  private final Consumer<Action> listener;
  private final List<Action> actions = new ArrayList<>();
  private final Map<String, Action> lastFiled = new HashMap<>();
  private State state = new State(true, false, false, false);

  private long octets;

  ActionList(Consumer<Action> listener) {
    this.listener = listener;
  }

  public State state() {
    return state;
  }

  public void setState(State newState) {
    state = newState;
  }

  List<Action> all() {
    return List.copyOf(actions);
  }

  public void take(Action action, boolean cancelsKeep) {
    // A discard goes with every other action (RFC 5228 section 4.4).
    boolean counts = !(action instanceof Action.Discard);
    boolean rejects = action instanceof Action.Reject;
    boolean vacation = action instanceof Action.Vacation;
    if (counts && (state.rejected || (rejects && state.hasActions))) {
      throw new ScriptException(
          ScriptException.Kind.CONFLICT, "a message that is rejected can have no other action");
    }
    if (vacation && state.onVacation) {
      throw new ScriptException(
          ScriptException.Kind.CONFLICT, "a script can run only one \"vacation\"");
    }
    state =
        new State(
            state.keepsImplicitly && !cancelsKeep,
            state.hasActions || counts,
            state.rejected || rejects,
            state.onVacation || vacation);
    add(action);
  }

  /** Leaves out a fileinto that repeats the last one for its folder, as jSieve does. */
  void add(Action action) {
    if (action instanceof Action.Store store
        && !store.isKeep()
        && store.equals(lastFiled.put(store.folder(), store))) {
      return;
    }
    octets += octetsOf(action);
    if (octets > MOST_OCTETS) {
      throw new ScriptException("the script takes too many actions");
    }
    actions.add(action);
    listener.accept(action);
  }

  private static long octetsOf(Action action) {
    HeaderEdits edits =
        action instanceof Action.Store store
            ? store.edits()
            : action instanceof Action.Redirect redirect ? redirect.edits() : HeaderEdits.NONE;
    int flags = action instanceof Action.Store store ? store.flags().size() : 0;
    return 50
        + 2L * action.toString().length()
        + 50L * flags
        + 4L * (edits.first().size() + edits.last().size())
        + 24L * edits.deleted().size();
  }
}
