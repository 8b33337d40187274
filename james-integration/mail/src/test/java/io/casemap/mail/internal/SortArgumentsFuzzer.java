package io.casemap.mail.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.mail.SortCriterion;
import java.util.Locale;
import java.util.stream.Collectors;

/** Any text: it is accepted exactly if it is a list of sort criteria, and then prints as itself. */
public final class SortArgumentsFuzzer {
  private static final String CRITERION =
      "(?:reverse )?(?:arrival|cc|date|from|size|subject|to|displayfrom|displayto)";

  private SortArgumentsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] octets) {
    String text = new String(octets, 0, Math.min(octets.length, 200), UTF_8);
    String spaced = text.trim().replaceAll(" +", " ");
    if (spaced.matches("(?i)" + CRITERION + "(?: " + CRITERION + ")*")) {
      assertThat(
              SortCriterion.parse(text).stream()
                  .map(Object::toString)
                  .collect(Collectors.joining(" ")))
          .isEqualTo(spaced.toUpperCase(Locale.ROOT));
    } else {
      assertThatThrownBy(() -> SortCriterion.parse(text))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
