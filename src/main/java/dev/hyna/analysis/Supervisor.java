package dev.hyna.analysis;

import dev.hyna.work.Budget;
import dev.hyna.work.DeepStack;
import dev.hyna.work.GaveUp;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Runs work on a deep stack, and turns whatever stops it into a report. */
final class Supervisor {
  private static final long MILLIS_BETWEEN_LOOKS = 100;

  /**
   * How long work whose budget has ended may take to sum up what it has found. A front end gets no
   * such time: it may be waiting for input, or be inside a parser that knows no budget.
   */
  private static final long MILLIS_TO_FINISH = 5000;

  private Supervisor() {}

  /**
   * Interrupting the calling thread cancels the budget.
   *
   * @param known what the work has found so far; it must hear when the input has been loaded
   */
  static <T> T run(
      ReportBuilder known, Budget budget, Callable<T> work, Function<Report, T> stopped) {
    boolean interrupted = Thread.interrupted();
    if (interrupted) {
      budget.cancel();
    }
    Future<T> result = DeepStack.start(work);
    try {
      for (long overdue = 0; ; ) {
        try {
          return result.get(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
          // The worker's stack has unwound by now, so whatever filled the heap is garbage.
          return stopped.apply(known.stoppedBy(e, budget));
        } catch (InterruptedException e) {
          interrupted = true;
          budget.cancel();
        } catch (OutOfMemoryError e) {
          // The worker is about to meet the same, and to give its memory back.
        } catch (TimeoutException e) {
          GaveUp ended = budget.ended();
          overdue += ended == null ? 0 : MILLIS_BETWEEN_LOOKS;
          if (ended != null
              && overdue > (known.isLoaded() ? MILLIS_TO_FINISH : MILLIS_BETWEEN_LOOKS)) {
            return stopped.apply(known.stoppedBy(ended, budget));
          }
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
