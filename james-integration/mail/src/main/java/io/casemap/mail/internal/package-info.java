/** From a message's octets to text, matches, sort values and threads. Not API. */
@NullMarked
package io.casemap.mail.internal;

import org.jspecify.annotations.NullMarked;
