package io.casemap.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 without its checked exception. */
public final class Sha256 {
  private Sha256() {}

  /** The digest of the remaining octets. The buffer's position stays. */
  public static byte[] of(ByteBuffer octets) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(octets.duplicate());
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  /** The digest of a text's UTF-8, as 64 lower-case digits. */
  public static String hexOf(String text) {
    return HexFormat.of().formatHex(of(UTF_8.encode(text)));
  }
}
