package dev.hyna;

/** The answer of a check. Only {@link #HOLDS} means that the program is safe. */
public enum Verdict {
  /** Every policy is proved. */
  HOLDS,
  /** Some policy is refuted; see {@link Result#findings}. */
  VIOLATED,
  /** Neither proved nor refuted; see {@link Result#reason}. */
  UNKNOWN,
  /** The input could not be checked; see {@link Result#diagnostics}. */
  ERROR
}
