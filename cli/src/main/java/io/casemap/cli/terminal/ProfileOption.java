package io.casemap.cli.terminal;

import io.casemap.mail.internal.text.Profile;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** --profile. */
public final class ProfileOption {
  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description =
          "standard (default) keeps to the RFCs; forgiving ignores accents and markup, repairs charsets and threads more replies.")
  private @Nullable String name;

  public Optional<Profile> given() {
    return Optional.ofNullable(name).map(Profile::named);
  }

  public Profile profile() {
    return given().orElse(Profile.STANDARD);
  }
}
