/** Transfer encodings, removed as a stream. Not public API. */
@NullMarked
package io.casemap.mail.internal.transfer;

import org.jspecify.annotations.NullMarked;
