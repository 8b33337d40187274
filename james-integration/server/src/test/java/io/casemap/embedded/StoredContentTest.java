package io.casemap.embedded;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.james.mailbox.exception.MailboxException;
import org.junit.jupiter.api.Test;

class StoredContentTest {
  private final List<String> fetched = new ArrayList<>();

  private StoredContent.Part part(String text) {
    return () -> {
      fetched.add(text);
      return text.getBytes(US_ASCII);
    };
  }

  @Test
  void eachPartIsFetchedOnceAndOnlyWhenTheReaderGetsThere() throws IOException {
    try (InputStream in = new StoredContent(8, part("head"), part("body")).getInputStream()) {
      assertThat(fetched).isEmpty();
      assertThat(in.read()).isEqualTo('h');
      assertThat(in.available()).isEqualTo(3);
      assertThat(fetched).containsExactly("head");
      assertThat(in.readAllBytes()).asString(US_ASCII).isEqualTo("eadbody");
    }
    assertThat(fetched).containsExactly("head", "body");
  }

  @Test
  void aBodyThatIsGoneIsAnErrorAndNotAShortMessage() {
    StoredContent content =
        new StoredContent(
            8,
            part("head"),
            () -> {
              throw new MailboxException("expunged");
            });
    assertThatIOException()
        .isThrownBy(() -> content.getInputStream().readAllBytes())
        .withMessage("expunged");
  }
}
