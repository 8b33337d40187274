/** Shares threads, memory and extractors among users. Not public API. */
@NullMarked
package io.casemap.james.internal.admission;

import org.jspecify.annotations.NullMarked;
