package io.casemap.trimmed;

import io.casemap.Collation;
import java.util.stream.Stream;

/** The program of {@code TrimmedRuntimeTest}. Its package must not be one of the module's. */
public final class ChecksCharsets {
  private ChecksCharsets() {}

  public static void main(String[] args) {
    byte[] octets = {(byte) 0xB0, (byte) 0xA1};
    System.out.println(
        "fell back: "
            + Stream.of("euc-kr", "big5", "windows-1256", "latin1")
                .filter(label -> Collation.UNICODE_CASEMAP.key(octets, label).fellBack())
                .toList());
  }
}
