package io.casemap.james.internal.imap;

import java.io.IOException;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.response.ImapResponseMessage;
import org.apache.james.imap.encode.ImapResponseComposer;
import org.apache.james.imap.encode.ImapResponseEncoder;
import org.jspecify.annotations.Nullable;

/** A response whose text is ready to send. */
record ResponseLine(@Nullable Tag tag, String text) implements ImapResponseMessage {

  static ResponseLine untagged(String text) {
    return new ResponseLine(null, text);
  }

  /** Writes the line. James instantiates it by name. */
  public static final class Encoder implements ImapResponseEncoder<ResponseLine> {
    @Override
    public Class<ResponseLine> acceptableMessages() {
      return ResponseLine.class;
    }

    @Override
    public void encode(ResponseLine line, ImapResponseComposer composer) throws IOException {
      (line.tag == null ? composer.untagged() : composer.tag(line.tag)).message(line.text).end();
    }
  }
}
