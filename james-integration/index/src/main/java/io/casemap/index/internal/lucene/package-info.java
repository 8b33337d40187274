/** The index in a folder. Not public API. */
@NullMarked
package io.casemap.index.internal.lucene;

import org.jspecify.annotations.NullMarked;
