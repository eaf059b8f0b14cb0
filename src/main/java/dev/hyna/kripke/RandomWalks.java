package dev.hyna.kripke;

import dev.hyna.program.Program;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Adds the worlds along random runs to an explorer. The runs come in twos that read the same public
 * inputs, since only runs with the same actions are ever compared. Either their secrets differ or
 * their schedules do. The seed is fixed, so the same program always gets the same runs.
 */
final class RandomWalks {
  /** The chances in 16 that the thread which moved last moves again; 16 is depth first. */
  private static final List<Integer> PERSISTENCE = List.of(0, 12, 0, 15, 8, 16);

  private final Explorer explorer;
  private final int threads;
  private final SplittableRandom random;

  RandomWalks(Explorer explorer, Program program, long seed) {
    this.explorer = explorer;
    this.threads = program.threads().size();
    this.random = new SplittableRandom(seed);
  }

  /** Takes about so many steps in all. */
  void walk(int steps) {
    for (int pair = 0, left = steps; left > 0; pair++) {
      // A few long runs, and many short ones.
      int length = Math.max(steps >> (2 + pair % 5), 16);
      int persistence = PERSISTENCE.get(random.nextInt(PERSISTENCE.size()));
      long inputs = random.nextLong();
      long secrets = random.nextLong();
      long schedule = random.nextLong();
      boolean sameSecrets = threads > 1 && pair % 2 == 0;
      left -= run(length, persistence, inputs, secrets, schedule);
      left -=
          sameSecrets
              ? run(length, persistence, inputs, secrets, random.nextLong())
              : run(length, persistence, inputs, random.nextLong(), schedule);
    }
  }

  /** Returns the steps taken, plus one. */
  private int run(int length, int persistence, long inputSeed, long secretSeed, long scheduleSeed) {
    SplittableRandom inputs = new SplittableRandom(inputSeed);
    SplittableRandom secrets = new SplittableRandom(secretSeed);
    SplittableRandom schedule = new SplittableRandom(scheduleSeed);
    // Some leaks need one request many times over.
    int repeated = inputs.nextInt(3) == 0 ? inputs.nextInt(Integer.MAX_VALUE) : -1;
    explorer.table.load(secrets.nextInt(explorer.initialCount));
    int thread = 0;
    int taken = 0;
    for (boolean moved = true; moved && taken < length && !explorer.hasCrashed(); taken++) {
      int first = schedule.nextInt(16) < persistence ? thread : schedule.nextInt(threads);
      moved = false;
      for (int offset = 0; offset < threads && !moved; offset++) {
        thread = (first + offset) % threads;
        Explorer.Prepared[] pending = explorer.pending(thread);
        int firstStep = pending.length > 1 ? schedule.nextInt(pending.length) : 0;
        for (int i = 0; i < pending.length && !moved; i++) {
          Explorer.Prepared step = pending[(firstStep + i) % pending.length];
          long count = step.values().count();
          long position =
              count == 1
                  ? 0
                  : !step.step().acts()
                      ? secrets.nextLong(count)
                      : repeated >= 0 ? repeated % count : inputs.nextLong(count);
          moved = explorer.walk(step, step.values().at(position));
        }
      }
    }
    return taken + 1;
  }
}
