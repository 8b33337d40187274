/** Text in a charset, and its key. Not public API. */
@NullMarked
package io.casemap.mail.internal.text;

import org.jspecify.annotations.NullMarked;
