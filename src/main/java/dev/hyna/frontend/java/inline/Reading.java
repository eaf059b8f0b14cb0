package dev.hyna.frontend.java.inline;

/**
 * How to read the parts of a program that cannot be modelled exactly. A leak found under the first
 * reading is real, and a proof under another is valid. Most programs have no such part.
 */
public enum Reading {
  /** Has only runs that the JVM can make, but perhaps not all of them. */
  SOME_RUNS,
  /** Has all runs that the program can mean, and perhaps more. */
  ALL_RUNS
}
