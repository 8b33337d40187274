package io.casemap.jakarta;

import jakarta.mail.MessagingException;
import java.io.IOException;

/** A call that reads a message. */
interface Question<T> {
  T get() throws MessagingException, IOException;
}
