package io.casemap.james.internal.host;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JamesVersionTest {
  @ParameterizedTest
  @ValueSource(strings = {"3.7.5", "3.10.0", "3.80.1", "4.0.0"})
  void anotherVersionIsRefusedByName(String version) {
    assertThatThrownBy(() -> JamesVersion.requireSupported(version, getClass().getClassLoader()))
        .hasMessage("casemap supports Apache James 3.8 and 3.9, but this James is " + version);
  }

  @Test
  void withoutAVersionTheClassesDecide() {
    JamesVersion.requireSupported(null, getClass().getClassLoader());
    assertThatThrownBy(
            () -> JamesVersion.requireSupported(null, ClassLoader.getPlatformClassLoader()))
        .hasMessageContaining("3.8 and 3.9, but this James lacks");
  }
}
