/** What an index holds and is asked, whatever stores it. Not public API. */
@NullMarked
package io.casemap.index.internal;

import org.jspecify.annotations.NullMarked;
