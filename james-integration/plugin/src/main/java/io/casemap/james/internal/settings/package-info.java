/** Reads and checks conf/casemap.properties. Not API. */
@NullMarked
package io.casemap.james.internal.settings;

import org.jspecify.annotations.NullMarked;
