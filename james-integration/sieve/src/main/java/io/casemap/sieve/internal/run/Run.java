package io.casemap.sieve.internal.run;

import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.sieve.TracedTest;
import io.casemap.sieve.internal.regex.MatchClock;
import io.casemap.sieve.internal.syntax.Location;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.Statement;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run on one message, through a script and those that it includes. For one thread. */
public final class Run {
  private static final Duration TIME_FOR_PATTERNS = Duration.ofSeconds(10);

  private static final Finding<Long> SIZE = run -> run.mail.size();

  /** What each script of a run has for itself. */
  private record Frame(String script, Variables variables, Set<String> enabled) {}

  /** Works out something about the message. */
  public interface Finding<T> {
    T in(Run run) throws IOException;
  }

  private final MailContext mail;
  private final Includes includes;
  private final Tracer tracer;
  private final Instant now = Instant.now();
  private final MatchClock clock;
  private final Variables.Shared shared = new Variables.Shared();
  private final ActionList actions;
  private final Parts parts = new Parts(this);
  private final Map<Finding<?>, Object> findings = new HashMap<>();
  private final Map<String, Duration> seen = new LinkedHashMap<>();
  private Frame frame = new Frame("", new Variables(shared), Set.of());
  private Location location = new Location(1, 1);
  private FlagSet flags = FlagSet.NONE;
  private @Nullable Fields header;
  private boolean branchTaken;

  private Run(MailContext mail, Includes includes, Tracer tracer) {
    this.mail = mail;
    this.includes = includes;
    this.tracer = tracer;
    this.clock = new MatchClock(TIME_FOR_PATTERNS, mail.message().deadline());
    this.actions = new ActionList(action -> mail.taken(action, this));
  }

  /** Runs a program to its end. Nothing is done with the message. */
  public static Result of(
      Program program,
      MailContext mail,
      BiFunction<Includes.Name, byte[], Program> loader,
      @Nullable Consumer<TracedTest> trace)
      throws IOException {
    Run run = new Run(mail, new Includes(program, loader), new Tracer(trace));
    Jump.STOP.endOf(same -> run.execute("", program), run);
    if (run.actions.state().keepsImplicitly()) {
      run.actions.add(Action.Store.keep(run.flags.names(), run.edits()));
    }
    return new Result(run.actions.all(), Collections.unmodifiableMap(run.seen));
  }

  /** Runs a script with variables of its own, and gives any fault its line. */
  void execute(String name, Program program) throws IOException {
    Frame outerFrame = frame;
    Location outerLocation = location;
    frame = new Frame(name, new Variables(shared), new HashSet<>());
    try {
      Jump.RETURN.endOf(program.body(), this);
    } catch (ScriptException e) {
      throw e.at(location);
    } catch (Deadline.Exceeded e) {
      throw new ScriptException(String.valueOf(e.getMessage()), e).at(location);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    } finally {
      frame = outerFrame;
      location = outerLocation;
    }
  }

  /** Called before each command and each test. */
  public void reach(Location next) {
    location = next;
    clock.deadline().check();
  }

  public Location location() {
    return location;
  }

  public boolean test(Statement test, Condition condition) throws IOException {
    reach(test.location());
    // A command, such as "deleteheader", may have compared something.
    tracer.reset();
    boolean result = condition.holds(this);
    tracer.report(frame.script, test, result);
    return result;
  }

  public Tracer tracer() {
    return tracer;
  }

  /** Whether a block of the last "if" and its "elsif"s has run. */
  public boolean isBranchTaken() {
    return branchTaken;
  }

  public void setBranchTaken(boolean taken) {
    branchTaken = taken;
  }

  /** From now on the script can use capabilities that it did not require (RFC 5463). */
  public void enable(List<String> capabilities) {
    frame.enabled.addAll(capabilities);
  }

  public void requireEnabled(Set<String> capabilities) {
    for (String capability : capabilities) {
      if (!frame.enabled.contains(capability)) {
        throw new ScriptException(
            "\"" + capability + "\" is used, but no \"ihave\" for it has passed");
      }
    }
  }

  public MailContext mail() {
    return mail;
  }

  /**
   * The message as it arrived, for what needs more than its header. A rule may discard mail, so it
   * does not look inside attached files, whatever search.attachments says.
   */
  public MailMessage wholeMessage() {
    if (!mail.hasOctets()) {
      throw new ScriptException(
          "this test needs a MailAdapter that implements io.casemap.sieve.RawMessage");
    }
    return mail.message().withoutAttachments();
  }

  /** The message's header, with the script's edits. */
  public Fields header() throws IOException {
    if (header == null) {
      header = new Fields(mail.message().header(), mail.message());
    }
    return header;
  }

  public HeaderEdits edits() {
    return header == null ? HeaderEdits.NONE : header.edits();
  }

  /** The message's size, with the script's edits. */
  public long size() throws IOException {
    return once(SIZE) + (header == null ? 0 : header.growth());
  }

  /** Works a finding out only once in this run, however many equal ones are asked for. */
  public <T> T once(Finding<T> finding) throws IOException {
    @SuppressWarnings("unchecked") // Each finding is stored with its own result.
    T found = (T) findings.get(finding);
    if (found == null) {
      found = finding.in(this);
      findings.put(finding, found);
    }
    return found;
  }

  public Parts parts() {
    return parts;
  }

  public ActionList actions() {
    return actions;
  }

  public Includes includes() {
    return includes;
  }

  /** The keys of "duplicate" that are to be recorded, and for how long. */
  public Map<String, Duration> seen() {
    return seen;
  }

  /** The same for the whole run (RFC 5260 section 5). */
  public Instant now() {
    return now;
  }

  public MatchClock clock() {
    return clock;
  }

  public Variables variables() {
    return frame.variables;
  }

  /** The internal variable of RFC 5232 section 3. */
  public FlagSet flags() {
    return flags;
  }

  public void setFlags(FlagSet newFlags) {
    flags = newFlags;
  }
}
