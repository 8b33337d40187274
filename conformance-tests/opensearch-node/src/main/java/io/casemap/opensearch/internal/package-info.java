/** OpenSearch for tests. Not public API. */
@NullMarked
package io.casemap.opensearch.internal;

import org.jspecify.annotations.NullMarked;
