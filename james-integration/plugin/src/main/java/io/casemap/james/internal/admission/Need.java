package io.casemap.james.internal.admission;

import org.jspecify.annotations.Nullable;

/**
 * What one step of work needs, all at once.
 *
 * @param mailOctets the size of the messages that it holds in memory
 * @param extracts whether an extractor of documents does the work, in place of our own thread
 * @param pass names work that no other ticket of the user may do at the same time
 */
public record Need(long mailOctets, boolean extracts, @Nullable String pass) {
  /** Only the right to run. */
  public static final Need TURN = mail(0);

  public static Need mail(long octets) {
    return new Need(octets, false, null);
  }

  public static Need extractor(long mailOctets) {
    return new Need(mailOctets, true, null);
  }

  public static Need pass(String name) {
    return new Need(0, false, name);
  }
}
