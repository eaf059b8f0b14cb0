/** Decides formulas that are no determinism, on the slices of a listed Kripke structure. */
@NullMarked
package dev.hyna.check.logic;

import org.jspecify.annotations.NullMarked;
