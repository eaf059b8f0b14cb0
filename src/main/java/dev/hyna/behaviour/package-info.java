/**
 * Compares what two programs do, for grading and for repairs. {@link dev.hyna.behaviour.Behaviours}
 * is the entry, and docs/internals/behaviour.md has the method.
 */
@NullMarked
package dev.hyna.behaviour;

import org.jspecify.annotations.NullMarked;
