package io.casemap.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class Sha256Test {
  /** Sieve's stored records and the name of OpenSearch's index depend on it. */
  @Test
  void aTextIsDigestedAsUtf8() {
    assertThat(Sha256.hexOf("é"))
        .isEqualTo("4a99557e4033c3539de2eb65472017cad5f9557f7a0625a09f1c3f6e2ba69c4c");
  }

  @Test
  void onlyTheRemainingOctetsCountAndTheyRemain() {
    ByteBuffer octets = ByteBuffer.wrap(new byte[] {1, 2, 3}, 1, 1);
    assertThat(Sha256.of(octets)).isEqualTo(Sha256.of(ByteBuffer.wrap(new byte[] {2})));
    assertThat(octets.remaining()).isOne();
  }
}
