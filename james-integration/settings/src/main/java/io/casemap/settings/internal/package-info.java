/** Reads and checks conf/casemap.properties, for the plugin and the command line. Not API. */
@NullMarked
package io.casemap.settings.internal;

import org.jspecify.annotations.NullMarked;
