/** Looking for strings in a message. Not public API. */
@NullMarked
package io.casemap.mail.internal.search;

import org.jspecify.annotations.NullMarked;
