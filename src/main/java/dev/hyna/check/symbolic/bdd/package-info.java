/** Computes with binary decision diagrams, and spends a budget. Knows nothing of programs. */
@NullMarked
package dev.hyna.check.symbolic.bdd;

import org.jspecify.annotations.NullMarked;
