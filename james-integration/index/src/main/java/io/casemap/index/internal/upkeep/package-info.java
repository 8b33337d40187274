/** Keeping an index open, filled and clean. Not public API. */
@NullMarked
package io.casemap.index.internal.upkeep;

import org.jspecify.annotations.NullMarked;
