package dev.hyna.check.driver;

import dev.hyna.program.Program;

/**
 * When the {@link Portfolio} turns to another engine, in units of work. No setting turns one proof
 * into the other; tests choose small ones, so that small programs take the paths that only large
 * ones would.
 *
 * @param listing what the first try at listing worlds may take
 * @param listingPerStep what it may take on top of that for each step, which pays for the
 *     reductions
 * @param headStart the symbolic work after which the second thread starts
 * @param patience the symbolic work that the search for further findings gets, once the verdict is
 *     known from a probe
 */
record Pacing(long listing, long listingPerStep, long headStart, long patience) {
  static final Pacing USUAL = new Pacing(150_000, 16, 10_000_000, 40_000_000);

  long firstTry(Program program) {
    return listing + listingPerStep * program.steps().size();
  }
}
