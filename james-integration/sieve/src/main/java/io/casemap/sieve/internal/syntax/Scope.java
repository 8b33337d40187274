package io.casemap.sieve.internal.syntax;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jsieve.exception.SyntaxException;

/** What one script has required so far. It passes to no other script. */
public final class Scope {
  public static final String VARIABLES = "variables";
  public static final String INCLUDE = "include";

  /** The capabilities that we add and that version 1.0.0 did not have. */
  public static final Set<String> EXTENSIONS =
      Set.of("copy", "date", "imap4flags", INCLUDE, "mailbox", "regex", "subaddress", VARIABLES);

  private final Set<String> required = new HashSet<>();
  private final boolean upload;

  public Scope(boolean upload) {
    this.upload = upload;
  }

  /** Whether to refuse faults that, in a stored script, fail one action and let the rest run. */
  public boolean isUpload() {
    return upload;
  }

  public void add(String capability) {
    required.add(capability);
  }

  public boolean has(String capability) {
    return required.contains(capability);
  }

  public boolean hasAny(Predicate<String> capabilities) {
    return required.stream().anyMatch(capabilities);
  }

  /** "" is required of no script. */
  public void require(String capability) throws SyntaxException {
    if (!capability.isEmpty() && !has(capability)) {
      throw new SyntaxException("the script must start with: require \"" + capability + "\";");
    }
  }

  /** RFC 5229 section 3. */
  public boolean isConstant(String written) {
    return !has(VARIABLES) || !VariableNames.REFERENCE.matcher(written).find();
  }
}
