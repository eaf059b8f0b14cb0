/** A program's Kripke structure, slices and policies, written out as graphs. */
@NullMarked
package dev.hyna.report.export;

import org.jspecify.annotations.NullMarked;
