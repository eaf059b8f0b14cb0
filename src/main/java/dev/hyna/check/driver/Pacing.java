package dev.hyna.check.driver;

/**
 * When the {@link Portfolio} turns to other engines, in the time of an {@link EngineRace}. No
 * setting turns one proof into the other; tests choose small ones, so that small programs take the
 * paths that only large ones would.
 *
 * @param firstTry what the first try at listing worlds may take
 * @param headStart how long the favourite runs alone
 * @param patience what the search for further findings gets, once the verdict is known
 * @param triesTerms whether the term engine takes part
 */
record Pacing(long firstTry, long headStart, long patience, boolean triesTerms) {
  static final Pacing USUAL = new Pacing(50_000, 10_000_000, 20_000_000, true);
}
