package dev.hyna.frontend.java.inline;

/** How closely the steps follow the source. Odds and step counts need more than values do. */
public enum Detail {
  /** Statements that are folded or dead leave no step. */
  LEAN,
  /** Every statement and every test keeps a step. */
  EVERY_STEP,
  /**
   * As {@link #EVERY_STEP}, and a loop that starts threads without bound stays a loop. Each thread
   * is started with a twin that stands for its other instances. This starts threads that are
   * running, so it is for flow analysis only, and cannot be executed.
   */
  TWIN_THREADS
}
