/** The texts in which a search looks: as written, and as shown. Not public API. */
@NullMarked
package io.casemap.mail.internal.reading;

import org.jspecify.annotations.NullMarked;
