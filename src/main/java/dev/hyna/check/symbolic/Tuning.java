package dev.hyna.check.symbolic;

/**
 * When the engine changes its method. No setting turns one proof into the other; tests choose
 * extreme ones, so that small programs take the paths that only large ones would.
 *
 * @param slack how many nodes a loop may leave behind before they are collected
 * @param maxListed how many histories, and letters of a word, are listed before other methods take
 *     over
 * @param firstWorkLimit the work for a first attempt at translating a step for all worlds
 * @param patience the rounds that a fixpoint makes before it tries to accelerate a loop
 * @param induction whether a proof with one copy is tried before two take over
 * @param maxSteps the steps of one stretch of a run beyond which it is not searched for
 */
record Tuning(
    int slack, int maxListed, long firstWorkLimit, int patience, boolean induction, int maxSteps) {
  static final Tuning USUAL = new Tuning(1 << 20, 200, 20_000, 32, true, 300_000);
}
