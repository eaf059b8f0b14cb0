package dev.hyna.check.logic;

/**
 * How hard to try. Neither setting can turn one proof into the opposite one.
 *
 * @param listsWords whether listing a slice's words may stand in for automata
 * @param squeezeWork what all squeezes may take together before the check gives up, unless it has a
 *     timeout to use up
 */
record Tactics(boolean listsWords, long squeezeWork) {
  static final Tactics USUAL = new Tactics(true, 60_000_000);
}
