/** The plugin's start-up and its log for admins. Not API. */
@NullMarked
package io.casemap.james.internal;

import org.jspecify.annotations.NullMarked;
