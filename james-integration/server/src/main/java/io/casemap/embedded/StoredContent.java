package io.casemap.embedded;

import com.google.common.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import org.apache.james.mailbox.model.Content;

/** A message's octets. Its body is opened only if a reader gets that far. */
record StoredContent(long size, ByteSource header, ByteSource body) implements Content {
  @Override
  public InputStream getInputStream() throws IOException {
    return ByteSource.concat(header, body).openStream();
  }
}
