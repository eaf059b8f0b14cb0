/**
 * Represents integers as shared, normalized terms over unknowns, and solves conditions on them.
 *
 * <p>{@link dev.hyna.check.term.Terms} builds and rewrites, a {@link
 * dev.hyna.check.term.PathCondition} says what is known, and the {@link dev.hyna.check.term.Solver}
 * finds values. {@link dev.hyna.check.term.TermStep} takes one step of a program on terms.
 */
@NullMarked
package dev.hyna.check.term;

import org.jspecify.annotations.NullMarked;
