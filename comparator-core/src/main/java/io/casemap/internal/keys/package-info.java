/** How each collation turns text into a key, and how keys are ordered. */
@NullMarked
package io.casemap.internal.keys;

import org.jspecify.annotations.NullMarked;
