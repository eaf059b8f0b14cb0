/**
 * Runs a program for all values of some unknowns at once, with concrete control: symbolic execution
 * with state merging, on binary decision diagrams or on terms. Measuring, counting draws and
 * comparing two programs each extend {@link dev.hyna.check.execution.SymbolicExecution}.
 */
@NullMarked
package dev.hyna.check.execution;

import org.jspecify.annotations.NullMarked;
