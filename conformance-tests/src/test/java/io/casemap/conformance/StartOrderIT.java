package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StartOrderIT {
  @Test
  void manageSieveMayStartBeforeThatOfJames() throws Exception {
    James james = James.withFaultyStorage();
    try (ManageSieve sieve = new ManageSieve(james).login(james.admin.newUser())) {
      assertThat(sieve.status("PUTSCRIPT \"s\" " + Wire.literal("keep; # é"))).startsWith("OK");
    }
    Project.await("our listener to join James's", () -> james.log().contains("listeners: listed"));
    assertThat(james.log()).containsSubsequence("listeners: not yet", "listeners: listed");
  }
}
