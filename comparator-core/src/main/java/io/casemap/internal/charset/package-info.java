/** Charset labels, and the decoders that the JDK lacks. Not API. */
@NullMarked
package io.casemap.internal.charset;

import org.jspecify.annotations.NullMarked;
