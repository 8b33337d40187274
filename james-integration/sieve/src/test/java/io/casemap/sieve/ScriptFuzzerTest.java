package io.casemap.sieve;

import java.io.ByteArrayOutputStream;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScriptFuzzerTest {
  /** Each script opens a test's string, fills it at random and closes it; then comes any tail. */
  @Test
  void seededScripts() {
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      ByteArrayOutputStream script = new ByteArrayOutputStream();
      script.write(0x80 + random.nextInt(7));
      random
          .ints(random.nextInt(5), 0, 20)
          .forEach(n -> script.write(n < 9 ? 0x80 + 23 + n : "a*?()[]|^$+".charAt(n - 9)));
      script.write(0x80 + 7);
      random.ints(random.nextInt(4), 0x70, 0xA0).forEach(script::write);
      ScriptFuzzer.fuzzerTestOneInput(script.toByteArray());
    }
  }
}
