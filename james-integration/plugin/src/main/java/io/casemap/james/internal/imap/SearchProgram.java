package io.casemap.james.internal.imap;

import io.casemap.mail.internal.query.Condition;

/**
 * The search keys of a command.
 *
 * @param usesModSeq whether the response must give the highest MODSEQ (RFC 7162 section 3.1.5)
 * @param usesSaved whether "$" is among them
 */
record SearchProgram(Condition query, boolean usesModSeq, boolean usesSaved) {}
