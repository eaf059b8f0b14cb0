/** Writes a program's Kripke structure, slices and policies out as graphs. */
@NullMarked
package dev.hyna.report.export;

import org.jspecify.annotations.NullMarked;
