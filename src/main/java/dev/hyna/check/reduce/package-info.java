/**
 * Makes smaller programs with the same slices.
 *
 * <p>Each reduction removes only steps that nobody can observe and that nothing can disable. So
 * every world keeps its words, its actions, whether it is silent, settled or stalled, and whether
 * it can finish, deadlock or crash.
 */
@NullMarked
package dev.hyna.check.reduce;

import org.jspecify.annotations.NullMarked;
