/** Collations in the sense of RFC 4790. Start at {@link io.casemap.Collation}. */
@NullMarked
package io.casemap;

import org.jspecify.annotations.NullMarked;
