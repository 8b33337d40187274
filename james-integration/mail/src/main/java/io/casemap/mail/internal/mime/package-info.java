/** A message, and the walk through its parts. Not public API. */
@NullMarked
package io.casemap.mail.internal.mime;

import org.jspecify.annotations.NullMarked;
