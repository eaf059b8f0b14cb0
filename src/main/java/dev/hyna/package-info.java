/**
 * Hyna's library API. Start at {@link dev.hyna.Hyna}.
 *
 * <p>This package and {@code dev.hyna.labels} are all that Hyna promises to Java code; every other
 * package is internal. Everything here is immutable or thread-safe, and nothing is null. The
 * records are results to read: they may gain components, so do not construct them.
 */
@NullMarked
package dev.hyna;

import org.jspecify.annotations.NullMarked;
