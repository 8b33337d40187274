package io.casemap.jakarta;

import jakarta.mail.MessagingException;
import java.io.IOException;

/** A call that reads a message. */
interface MailCall<T> {
  T get() throws MessagingException, IOException;
}
