/** The syntax of header fields. Not public API. */
@NullMarked
package io.casemap.mail.internal.header;

import org.jspecify.annotations.NullMarked;
