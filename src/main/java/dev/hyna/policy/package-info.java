/** Represents tracks, formulas of hypernode logic, and hypernode automata. */
@NullMarked
package dev.hyna.policy;

import org.jspecify.annotations.NullMarked;
