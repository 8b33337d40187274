/** The plugin's settings and shared state. Not API. */
@NullMarked
package io.casemap.james.internal;

import org.jspecify.annotations.NullMarked;
