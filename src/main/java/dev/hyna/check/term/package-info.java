/**
 * Internal. Integers as shared, normalized terms over unknowns, and a solver for conditions on
 * them.
 *
 * <p>{@link dev.hyna.check.term.Terms} builds and rewrites, a {@link
 * dev.hyna.check.term.PathCondition} says what is known, and the {@link dev.hyna.check.term.Solver}
 * finds values. Nothing here knows of threads or policies.
 */
@NullMarked
package dev.hyna.check.term;

import org.jspecify.annotations.NullMarked;
