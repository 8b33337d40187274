/** Everything that differs between James 3.8 and 3.9. Not API. */
@NullMarked
package io.casemap.james.internal.wire;

import org.jspecify.annotations.NullMarked;
