package io.casemap.sieve.internal.run;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.SieveMessage;
import io.casemap.sieve.StoreAction;
import io.casemap.sieve.internal.regex.MatchClock;
import io.casemap.sieve.internal.syntax.Scope;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.jsieve.Argument;
import org.apache.jsieve.Arguments;
import org.apache.jsieve.ConditionManager;
import org.apache.jsieve.SieveContext;
import org.apache.jsieve.SieveParserVisitorImpl;
import org.apache.jsieve.StringListArgument;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.SyntaxException;
import org.apache.jsieve.mail.Action;
import org.apache.jsieve.mail.ActionFileInto;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.parser.generated.Node;

/** One run on one message, through a script and those that it includes. For one thread. */
public final class Run {
  private static final Duration TIME_FOR_PATTERNS = Duration.ofSeconds(10);

  private final MailAdapter mail;
  private final MailMessage message;
  private final SieveContext context;
  private final Includes includes;
  private final Instant now = Instant.now();
  private final MatchClock clock = new MatchClock(TIME_FOR_PATTERNS);
  private final Variables.Shared shared = new Variables.Shared();
  private final Map<String, Action> lastFiled = new HashMap<>();
  private FlagSet flags = FlagSet.NONE;
  private Scope scope = new Scope(false);
  private Variables variables = new Variables(shared);

  public Run(MailAdapter mail, MailMessage message, SieveContext context, Includes includes) {
    this.mail = mail;
    this.message = message;
    this.context = context;
    this.includes = includes;
  }

  /** Runs a script with capabilities and variables of its own. */
  public void execute(Node script) throws SieveException {
    Scope outerScope = scope;
    Variables outerVariables = variables;
    ConditionManager outerConditions = context.getConditionManager();
    scope = new Scope(false);
    variables = new Variables(shared);
    context.setConditionManager(new ConditionManager());
    try {
      script.jjtAccept(new SieveParserVisitorImpl(context), mail);
    } finally {
      scope = outerScope;
      variables = outerVariables;
      context.setConditionManager(outerConditions);
    }
  }

  public MailAdapter mail() {
    return mail;
  }

  public MailMessage message() {
    return message;
  }

  public SieveContext context() {
    return context;
  }

  public Includes includes() {
    return includes;
  }

  public SieveAccount account() {
    if (mail instanceof SieveMessage known) {
      return known.getAccount();
    }
    return mail instanceof SieveAccount account ? account : new SieveAccount() {};
  }

  /** The same for the whole run (RFC 5260 section 5). */
  public Instant now() {
    return now;
  }

  public MatchClock clock() {
    return clock;
  }

  public Scope scope() {
    return scope;
  }

  public Variables variables() {
    return variables;
  }

  /** The internal variable of RFC 5232 section 3. */
  public FlagSet flags() {
    return flags;
  }

  public void setFlags(FlagSet newFlags) {
    flags = newFlags;
  }

  /** Lists a fileinto, unless it repeats the last one for its folder. jSieve lists none twice. */
  public void file(ActionFileInto action) {
    Action last = lastFiled.put(action.getDestination(), action);
    if (last == null || !optionsOf(last).equals(optionsOf(action))) {
      mail.addAction(action);
    }
  }

  private static List<Object> optionsOf(Action action) {
    return action instanceof StoreAction store
        ? List.of(store.getFlags(), store.createsFolder())
        : List.of();
  }

  public String expand(String written) throws SyntaxException {
    return expand(written, value -> value);
  }

  /** Passes each variable's value through {@code quoting}. */
  public String expand(String written, UnaryOperator<String> quoting) throws SyntaxException {
    return scope.has(Scope.VARIABLES) ? variables.expand(written, quoting) : written;
  }

  public List<String> expand(List<String> written) throws SyntaxException {
    List<String> expanded = new ArrayList<>(written.size());
    for (String string : written) {
      expanded.add(expand(string));
    }
    return expanded;
  }

  /** For a command or test that is jSieve's or the host's. */
  public Arguments expand(Arguments written) throws SyntaxException {
    List<Argument> expanded = new ArrayList<>();
    for (Argument argument : written.getArgumentList()) {
      expanded.add(
          argument instanceof StringListArgument strings
              ? new StringListArgument(expand(strings.getList()))
              : argument);
    }
    return new Arguments(expanded, written.getTestList());
  }
}
