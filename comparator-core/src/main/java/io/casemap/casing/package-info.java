/** Unicode's default case conversion, case detection and caseless matching. */
@NullMarked
package io.casemap.casing;

import org.jspecify.annotations.NullMarked;
