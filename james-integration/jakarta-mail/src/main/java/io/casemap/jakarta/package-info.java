/**
 * Search, sort and threading for Jakarta Mail. Start at {@link io.casemap.jakarta.CollatedMail}.
 */
@NullMarked
package io.casemap.jakarta;

import org.jspecify.annotations.NullMarked;
