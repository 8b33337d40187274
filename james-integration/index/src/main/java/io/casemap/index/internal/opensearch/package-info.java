/** The index in an OpenSearch cluster, which any number of servers share. Not public API. */
@NullMarked
package io.casemap.index.internal.opensearch;

import org.jspecify.annotations.NullMarked;
