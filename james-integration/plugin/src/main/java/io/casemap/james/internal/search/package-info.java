/** Searches, sorts and threads a mailbox through James's mailbox API. Not API. */
@NullMarked
package io.casemap.james.internal.search;

import org.jspecify.annotations.NullMarked;
