/** The IMAP commands: syntax, responses and capabilities. Not API. */
@NullMarked
package io.casemap.james.internal.imap;

import org.jspecify.annotations.NullMarked;
