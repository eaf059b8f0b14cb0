/**
 * Runs a program on terms, and compares a copy of its runs with another.
 *
 * <p>{@code SegmentSearch} runs the threads from one action to the next. {@code BoundedSearch}
 * chains such searches exactly, and so refutes, or proves if it comes to an end. {@code
 * InvariantSearch} chains them through generalized states, and so proves endless programs.
 */
@NullMarked
package dev.hyna.check.relational;

import org.jspecify.annotations.NullMarked;
