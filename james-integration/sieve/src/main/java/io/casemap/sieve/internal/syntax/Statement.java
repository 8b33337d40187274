package io.casemap.sieve.internal.syntax;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command or a test as the grammar of RFC 5228 section 8.2 sees it.
 *
 * @param name in lower case
 * @param block null for a test, and for a command that ends with a semicolon
 */
public record Statement(
    String name,
    List<Argument> arguments,
    List<Statement> tests,
    @Nullable List<Statement> block,
    Location location) {
  /** The name and the arguments, much as they were written. */
  @Override
  public String toString() {
    return Stream.concat(Stream.of(name), arguments.stream().map(Argument::toString))
        .collect(Collectors.joining(" "));
  }
}
