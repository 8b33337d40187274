package io.casemap.cli.terminal;

import io.casemap.Collation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** --comparator. */
public final class ComparatorOption {
  public static final String ADVICE = "nothing found; to search more loosely, use ";
  public static final String LOOSE = "--comparator '" + Collation.LOOSE + "'";

  @Option(
      names = "--comparator",
      paramLabel = "NAME",
      description =
          "i;unicode-casemap (default), vnd-casemap;caseless, vnd-casemap;loose, i;ascii-casemap, i;octet or i;ascii-numeric. Quote it; * is a wildcard.")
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
    return Collation.forName(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no comparator matches '" + name + "'; there are " + Collation.matching("*")));
  }
}
