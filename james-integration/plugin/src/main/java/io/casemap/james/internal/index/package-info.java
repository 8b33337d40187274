/** The index, as James runs it. Not public API. */
@NullMarked
package io.casemap.james.internal.index;

import org.jspecify.annotations.NullMarked;
