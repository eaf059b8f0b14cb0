/** Plays single runs of a program: chosen by a seed or by hand, or replayed from a report. */
@NullMarked
package dev.hyna.analysis.run;

import org.jspecify.annotations.NullMarked;
