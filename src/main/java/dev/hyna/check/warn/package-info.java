/**
 * Searches for signs that a {@code holds} says less than it seems to, and for the runs that show a
 * deadlock, a livelock or a run error.
 *
 * <p>{@link dev.hyna.check.warn.Inspector} is the only way in. A search warns only of what it has
 * proved, and each has a fixed amount of work, after which it counts as unfinished.
 */
@NullMarked
package dev.hyna.check.warn;

import org.jspecify.annotations.NullMarked;
