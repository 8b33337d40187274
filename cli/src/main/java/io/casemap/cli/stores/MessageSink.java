package io.casemap.cli.stores;

import java.time.Instant;

/** Takes the messages of one file. */
interface MessageSink {
  void accept(MessageBuffer message, Instant arrival);
}
