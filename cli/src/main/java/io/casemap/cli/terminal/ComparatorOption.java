package io.casemap.cli.terminal;

import io.casemap.Collation;
import picocli.CommandLine.Option;

/** --comparator. */
public final class ComparatorOption {
  @Option(
      names = "--comparator",
      paramLabel = "NAME",
      description =
          "i;unicode-casemap (default), vnd-casemap;caseless, vnd-casemap;loose, i;ascii-casemap, i;octet or i;ascii-numeric. Quote it; * is a wildcard.")
  private String name = Collation.UNICODE_CASEMAP.name();

  public static boolean isLoose(Collation collation) {
    return collation.equals(Collation.LOOSE) || collation.equals(Collation.LOOSE.reversed());
  }

  public Collation collation() {
    return Collation.forName(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no comparator matches '" + name + "'; there are " + Collation.matching("*")));
  }
}
