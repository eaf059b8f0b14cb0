/**
 * Computes with stutter-free automata: finite automata that read one word on each of several
 * tracks, a column of letters at a time, with an end-of-word symbol in place of the letters of a
 * word that is over. Nothing here knows of programs.
 */
@NullMarked
package dev.hyna.automata;

import org.jspecify.annotations.NullMarked;
