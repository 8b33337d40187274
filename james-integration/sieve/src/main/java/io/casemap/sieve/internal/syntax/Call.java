package io.casemap.sieve.internal.syntax;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jsieve.Argument;
import org.apache.jsieve.Arguments;
import org.apache.jsieve.NumberArgument;
import org.apache.jsieve.StringListArgument;

/**
 * Arguments that fit their {@link Signature}. Variables in them are not yet expanded.
 *
 * @param chosen the tag that was given of each group
 * @param values what followed each tag
 */
public record Call(
    String name,
    Map<String, String> chosen,
    Map<String, Argument> values,
    List<List<String>> positions,
    Arguments written,
    Scope scope) {

  public boolean has(String tag) {
    return chosen.containsValue(tag);
  }

  public String choice(String group, String byDefault) {
    return chosen.getOrDefault(group, byDefault);
  }

  /** Empty if the tag is not there. */
  public List<String> strings(String tag) {
    return values.get(tag) instanceof StringListArgument strings ? strings.getList() : List.of();
  }

  public Optional<String> string(String tag) {
    return strings(tag).stream().findFirst();
  }

  public Optional<Integer> number(String tag) {
    return Optional.ofNullable((NumberArgument) values.get(tag)).map(NumberArgument::getInteger);
  }

  /** Empty if the position was left out. */
  public List<String> strings(int position) {
    return positions.get(position);
  }

  public String string(int position) {
    return strings(position).get(0);
  }

  public List<String> lastStrings() {
    return strings(positions.size() - 1);
  }
}
