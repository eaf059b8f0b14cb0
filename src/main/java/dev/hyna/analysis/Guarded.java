package dev.hyna.analysis;

import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Runs work on a deep stack, and turns whatever stops it into a report. */
final class Guarded {
  private static final long MILLIS_BETWEEN_LOOKS = 100;

  /** How long work whose budget has ended may take to sum up. A parser knows no budget. */
  private static final long MILLIS_TO_FINISH = 5000;

  private Guarded() {}

  /** Interrupting the calling thread cancels the budget. */
  static <T> T run(String file, Budget budget, Callable<T> work, Function<Report, T> stopped) {
    Future<T> result = DeepStack.start(work);
    for (long overdue = 0; ; ) {
      try {
        return result.get(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
      } catch (ExecutionException e) {
        return stopped.apply(Report.stoppedBy(file, e, budget));
      } catch (InterruptedException e) {
        budget.cancel();
        Thread.currentThread().interrupt();
        return stopped.apply(
            Report.stoppedBy(file, Objects.requireNonNull(budget.ended()), budget));
      } catch (TimeoutException e) {
        GaveUp ended = budget.ended();
        overdue += ended == null ? 0 : MILLIS_BETWEEN_LOOKS;
        if (ended != null && overdue > MILLIS_TO_FINISH) {
          return stopped.apply(Report.stoppedBy(file, ended, budget));
        }
      }
    }
  }
}
