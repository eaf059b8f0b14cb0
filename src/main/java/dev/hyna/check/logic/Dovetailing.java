package dev.hyna.check.logic;

import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs several ways to decide one claim in turns, with four times the work in each round. None is
 * best on all slices, and this way the cost stays within a constant factor of the best one's.
 */
final class Dovetailing {
  /** One way. After a null it is asked again, with the next step. */
  interface Method {
    @Nullable Decision attempt(int step, Budget budget);
  }

  private static final class Runner {
    final Method method;
    int step;

    Runner(Method method) {
      this.method = method;
    }

    Decision run(Budget budget) {
      for (; ; step++) {
        budget.spend(100);
        budget.poll();
        Decision decision = method.attempt(step, budget);
        if (decision != null) {
          return decision;
        }
      }
    }
  }

  private Dovetailing() {}

  /**
   * @throws GaveUp where the budget ends, or the last method runs out of memory
   */
  static Decision run(List<Method> methods, long firstWork, Budget budget) {
    List<Runner> runners = new ArrayList<>(methods.stream().map(Runner::new).toList());
    for (long work = firstWork; ; work *= 4) {
      for (Runner runner : List.copyOf(runners)) {
        if (runners.size() == 1) {
          return runner.run(budget);
        }
        try {
          return runner.run(budget.limitedTo(work));
        } catch (GaveUp gaveUp) {
          budget.poll();
          if (gaveUp.why() != GaveUp.Why.WORK) {
            runners.remove(runner);
          }
        } catch (OutOfMemoryError exhausted) {
          runners.remove(runner);
        }
      }
    }
  }
}
