/** How text becomes a key, and how keys are searched. Not API. */
@NullMarked
package io.casemap.internal;

import org.jspecify.annotations.NullMarked;
