/**
 * The wall around James. Only this package uses reflection, proxies or James's private behaviour.
 * Each class that works around a fault of James says which fault and in which versions, so that it
 * can be deleted one day. {@link io.casemap.james.internal.host.JamesCheck} resolves at start-up
 * every name that they rely on.
 */
@NullMarked
package io.casemap.james.internal.host;

import org.jspecify.annotations.NullMarked;
