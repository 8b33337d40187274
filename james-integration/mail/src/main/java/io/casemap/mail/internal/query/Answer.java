package io.casemap.mail.internal.query;

import java.util.BitSet;
import java.util.Optional;

/**
 * The result of a search, as indexes of its {@link Candidates}.
 *
 * @param undecided the messages whose answer depends on something that could not be read. They
 *     match neither the query nor its negation
 * @param problem why a document was left unread, if one was
 */
public record Answer(BitSet matches, BitSet undecided, Optional<String> problem) {}
