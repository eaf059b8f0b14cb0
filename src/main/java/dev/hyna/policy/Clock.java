package dev.hyna.policy;

/** What an observer sees of every step. Each constant shows more than the one before it. */
public enum Clock {
  NONE,
  /** {@code @time}: that a step is taken. */
  TIME,
  /** {@code @control}: the thread, the statement, and each array index that it evaluates. */
  CONTROL
}
