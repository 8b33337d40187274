package io.casemap.james.internal.storage;

import java.io.Serial;
import java.util.concurrent.CancellationException;

/**
 * Ends the reading of a message that needs more than its step holds: its body, or an extractor. It
 * is read again in a step of its own, so that no other message is held while that is waited for.
 */
final class Postponed extends CancellationException {
  @Serial private static final long serialVersionUID = 1;
}
