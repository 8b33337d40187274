package io.casemap.james.internal.imap;

import java.io.IOException;
import org.apache.james.imap.api.message.response.ImapResponseMessage;
import org.apache.james.imap.encode.ImapResponseComposer;
import org.apache.james.imap.encode.ImapResponseEncoder;

/** An untagged response whose text is ready to send. */
record UntaggedLine(String text) implements ImapResponseMessage {

  /** Made by James. */
  public static final class Encoder implements ImapResponseEncoder<UntaggedLine> {
    @Override
    public Class<UntaggedLine> acceptableMessages() {
      return UntaggedLine.class;
    }

    @Override
    public void encode(UntaggedLine line, ImapResponseComposer composer) throws IOException {
      composer.untagged().message(line.text).end();
    }
  }
}
