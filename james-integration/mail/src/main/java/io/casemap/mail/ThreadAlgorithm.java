package io.casemap.mail;

/**
 * The ways to group messages into threads (RFC 5256 section 3, and draft-ietf-morg-inthread).
 *
 * <pre>{@code
 * List<ThreadNode<Message>> threads = mail.thread(messages, ThreadAlgorithm.REFERENCES);
 * }</pre>
 */
public enum ThreadAlgorithm {
  /** By subject alone: the earliest message of each subject is the parent of the others. */
  ORDEREDSUBJECT,
  /** By References and In-Reply-To, and then by subject. */
  REFERENCES,
  /** By References and In-Reply-To alone. The thread with the latest message comes last. */
  REFS
}
