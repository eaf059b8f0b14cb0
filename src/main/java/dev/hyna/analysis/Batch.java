package dev.hyna.analysis;

import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks several inputs side by side, and hands on their reports in order.
 *
 * <p>Each report is the one that the input gets alone. Memory is all that the checks share, so one
 * that ran short of it in company is made again once it has the whole heap.
 */
public final class Batch {
  private static final long MILLIS_BETWEEN_LOOKS = 200;

  /** Hears from a batch, always on the thread that runs it. */
  public interface Listener {
    void finished(Report report);

    /** Called a few times a second while the next report is awaited. */
    void waiting(int index, Input input, Budget budget);

    /** Once this is true, every check is cancelled, and reports what it has found so far. */
    default boolean wantsToStop() {
      return false;
    }
  }

  private final List<Input> inputs;
  private final BiFunction<Input, Budget, Report> check;
  private final Supplier<Budget> budgets;
  private final int workers;
  private volatile boolean stopping;
  private final Map<Integer, Budget> running = new ConcurrentHashMap<>();

  /** Shared by checks in company, and held alone for a second try. Fair, so that one gets it. */
  private final ReadWriteLock heap = new ReentrantReadWriteLock(true);

  /** Each check takes a new budget when it starts. */
  public Batch(
      List<Input> inputs,
      BiFunction<Input, Budget, Report> check,
      Supplier<Budget> budgets,
      int threads) {
    this.inputs = inputs;
    this.check = check;
    this.budgets = budgets;
    this.workers = Math.min(threads, inputs.size());
  }

  public void run(Listener listener) {
    List<FutureTask<Report>> reports = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      int index = i;
      reports.add(new FutureTask<>(() -> report(index)));
    }
    AtomicInteger next = new AtomicInteger();
    for (int worker = 0; worker < workers; worker++) {
      Thread thread =
          new Thread(
              () -> {
                for (int i = next.getAndIncrement();
                    i < reports.size();
                    i = next.getAndIncrement()) {
                  reports.get(i).run();
                }
              },
              "hyna-batch");
      thread.setDaemon(true);
      thread.start();
    }
    try {
      for (int i = 0; i < inputs.size(); i++) {
        handOn(i, reports.get(i), listener);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GaveUp(GaveUp.Why.CANCELLED, "the check was cancelled");
    } finally {
      next.set(reports.size());
      running.values().forEach(Budget::cancel);
    }
  }

  private void handOn(int index, Future<Report> report, Listener listener)
      throws InterruptedException {
    try {
      listener.finished(await(index, report, listener));
    } catch (OutOfMemoryError e) {
      // Some check has filled the heap, and this thread happened to be the one to notice.
      Report known = await(index, report, listener);
      heap.writeLock().lock();
      try {
        listener.finished(known);
      } finally {
        heap.writeLock().unlock();
      }
    }
  }

  private Report await(int index, Future<Report> report, Listener listener)
      throws InterruptedException {
    Input input = inputs.get(index);
    while (true) {
      if (listener.wantsToStop()) {
        stopping = true;
        running.values().forEach(Budget::cancel);
      }
      try {
        return report.get(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
      } catch (ExecutionException e) {
        return Report.stoppedBy(input.name(), e, Budget.unlimited());
      } catch (TimeoutException e) {
        Budget budget = running.get(index);
        if (budget != null) {
          listener.waiting(index, input, budget);
        }
      } catch (OutOfMemoryError e) {
        // A running check's doing; it is about to give its memory back.
        Thread.sleep(MILLIS_BETWEEN_LOOKS);
      }
    }
  }

  private Report report(int index) {
    if (workers > 1) {
      try {
        Report report = attempt(index, heap.readLock(), true);
        if (report != null) {
          return report;
        }
      } catch (OutOfMemoryError e) {
        // The second try follows.
      }
    }
    return Objects.requireNonNull(attempt(index, heap.writeLock(), false));
  }

  /** Null where the check ran short of memory in company. */
  private @Nullable Report attempt(int index, Lock lock, boolean inCompany) {
    lock.lock();
    try {
      Budget budget = budgets.get();
      running.put(index, budget);
      if (stopping) {
        budget.cancel();
      }
      Report report = check.apply(inputs.get(index), budget);
      return inCompany && budget.ranOutOfMemory() ? null : report;
    } finally {
      running.remove(index);
      lock.unlock();
    }
  }
}
