/** The syntax of literals and sequence sets, for IMAP and ManageSieve. Not API. */
@NullMarked
package io.casemap.james.internal.wire;

import org.jspecify.annotations.NullMarked;
