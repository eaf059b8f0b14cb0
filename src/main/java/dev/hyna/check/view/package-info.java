/**
 * Models what an observer sees of a program, and with what odds: the Markov chain of its worlds,
 * whose states announce events. The deciders of {@code possibilistic} and {@code probabilistic},
 * and {@code hyna measure}, all walk this one chain.
 */
@NullMarked
package dev.hyna.check.view;

import org.jspecify.annotations.NullMarked;
