package io.casemap.cli.terminal;

import io.casemap.Collation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** --comparator. */
public final class ComparatorOption {
  public static final String ADVICE = "nothing found; to search more loosely, use ";
  public static final String LOOSE = "--comparator loose";

  @Option(
      names = "--comparator",
      paramLabel = "NAME",
      description =
          "unicode-casemap (default), caseless, loose, ascii-casemap, octet or ascii-numeric. A full name such as 'i;octet' works too, and * is a wildcard.")
  private @Nullable String name;

  public static boolean isLoose(Collation collation) {
    return collation.equals(Collation.LOOSE) || collation.equals(Collation.LOOSE.reversed());
  }

  public Collation collation() {
    return collation(Collation.UNICODE_CASEMAP);
  }

  public Collation collation(Collation byDefault) {
    if (name == null) {
      return byDefault;
    }
    String withAnyPrefix = name.replaceFirst("^[+-]?", "$0*;");
    return Collation.forName(name)
        .or(() -> Collation.forName(withAnyPrefix))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no comparator matches '" + name + "'; there are " + Collation.matching("*")));
  }
}
