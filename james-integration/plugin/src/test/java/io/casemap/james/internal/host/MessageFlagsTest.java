package io.casemap.james.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javax.mail.Flags;
import org.apache.james.mailbox.MessageManager.AppendCommand;
import org.junit.jupiter.api.Test;

class MessageFlagsTest {
  @Test
  void aBackslashMakesASystemFlagInAnyCase() {
    AppendCommand append = AppendCommand.builder().build(new byte[0]);
    MessageFlags.add(append, List.of("\\seen", "\\Draft", "Flagged"));
    assertThat(append.getFlags().getSystemFlags())
        .containsExactlyInAnyOrder(Flags.Flag.SEEN, Flags.Flag.DRAFT);
    assertThat(append.getFlags().getUserFlags()).containsExactly("Flagged");
  }
}
