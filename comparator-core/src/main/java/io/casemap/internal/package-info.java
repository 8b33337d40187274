/** What the other packages share: octets, UTF-8, Unicode tables and a cache. */
@NullMarked
package io.casemap.internal;

import org.jspecify.annotations.NullMarked;
