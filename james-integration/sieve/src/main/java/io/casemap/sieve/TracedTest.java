package io.casemap.sieve;

import java.util.List;
import java.util.Optional;

/**
 * One test that a script ran, and why it came out as it did.
 *
 * <pre>{@code
 * CasemapSieve.trace(factory, message, script, test ->
 *     System.out.println(test.line() + ": " + test.text() + " is " + test.result()));
 * }</pre>
 *
 * <p>A test within {@code not}, {@code allof} or {@code anyof} comes before that one. Each text is
 * cut after 200 characters, and may hold anything that a message can, line ends too.
 *
 * @param script the name of the included script that has the test, or "" for the main script
 * @param line where the test starts, counted from 1
 * @param text the test's name and arguments
 * @param result whether it was true
 * @param comparator the comparator's name, or "" if the test compares no text
 * @param values the value that matched, or else the first 50 of those that did not
 * @param key the key that matched, with its variables expanded
 */
public record TracedTest(
    String script,
    int line,
    String text,
    boolean result,
    String comparator,
    List<String> values,
    Optional<String> key) {
  /** Copies the values. */
  public TracedTest {
    values = List.copyOf(values);
  }
}
