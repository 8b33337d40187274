package io.casemap.index.internal.upkeep;

import java.io.IOException;

/** A failure of the host's storage. It puts off one mailbox, and says nothing about the index. */
final class StoreFailure extends IOException {
  private static final long serialVersionUID = 1;

  /** A call to the {@link MailStore}. */
  interface Call<T> {
    T run() throws IOException;
  }

  private StoreFailure(String message, Throwable cause) {
    super(message, cause);
  }

  /** Turns whatever the call throws into a StoreFailure that names {@code subject}. */
  static <T> T guard(String subject, Call<T> call) throws StoreFailure {
    try {
      return call.run();
    } catch (IOException | RuntimeException | Error e) {
      throw new StoreFailure(subject + " could not be read for the index: " + e, e);
    }
  }
}
