package io.casemap.cli.stores;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes the messages of one file. */
interface MessageSink {
  /** The flags are null unless the file keeps them outside the message. */
  void accept(MessageBuffer message, Instant arrival, @Nullable Set<String> flags);
}
