/** JMH benchmarks of the core. docs/performance.md has the results. */
@NullMarked
package io.casemap.benchmarks;

import org.jspecify.annotations.NullMarked;
