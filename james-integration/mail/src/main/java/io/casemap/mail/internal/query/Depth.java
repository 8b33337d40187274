package io.casemap.mail.internal.query;

/** How much of a message a key needs. Keys are settled in this order. */
public enum Depth {
  /** What is stored beside it: its flags, folder, size and time of arrival. */
  METADATA,
  HEADER,
  WHOLE
}
