/** Reading James's mailboxes. Not public API. */
@NullMarked
package io.casemap.james.internal.storage;

import org.jspecify.annotations.NullMarked;
