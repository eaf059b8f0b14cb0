package dev.hyna.check.symbolic;

/**
 * When the engine changes its method. No setting changes a verdict; tests choose extreme ones, so
 * that small programs take the paths that only large ones would.
 *
 * @param slack how many nodes a loop may leave behind before they are collected
 * @param maxListed how many histories, and letters of a word, are listed before other methods take
 *     over
 * @param firstAllowance the work for a first attempt at translating a step for all worlds
 * @param patience the rounds that a fixpoint makes before it looks for a shortcut
 * @param induction whether a proof with one copy is tried before two take over
 */
record Tuning(int slack, int maxListed, long firstAllowance, int patience, boolean induction) {
  static final Tuning USUAL = new Tuning(1 << 20, 200, 20_000, 32, true);
}
