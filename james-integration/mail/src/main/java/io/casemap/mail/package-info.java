/** The vocabulary of sorting and threading (RFC 5256), shared by the adapters. */
@NullMarked
package io.casemap.mail;

import org.jspecify.annotations.NullMarked;
