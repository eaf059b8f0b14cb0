package java.util.concurrent;

import hyna.*;
import java.util.Objects;

public class FutureTask<V> implements RunnableFuture<V> {
  private static final int OPEN = 0;
  private static final int RETURNED = 1;
  private static final int FAILED = 2;
  private static final int CANCELLED = 3;

  final Callable<V> work;
  private transient int state;
  private transient boolean isClaimed;
  private transient Thread runner;
  private transient V result;
  private transient Throwable failure;

  public FutureTask(Callable<V> work) {
    this.work = Objects.requireNonNull(work);
    state = OPEN;
    isClaimed = false;
  }

  public FutureTask(Runnable work, V result) {
    this(Executors.callable(work, result));
  }

  public void run() {
    if (Machine.update(isClaimed, was -> true, was -> true)) {
      return;
    }
    runner = Thread.currentThread();
    if (state == OPEN) {
      int outcome = RETURNED;
      try {
        result = work.call();
      } catch (Throwable thrown) {
        failure = thrown;
        outcome = FAILED;
      }
      settle(outcome);
    }
    runner = null;
  }

  private boolean settle(int outcome) {
    return Machine.update(state, s -> true, s -> s == OPEN ? outcome : s) == OPEN;
  }

  public boolean cancel(boolean interrupts) {
    if (!settle(CANCELLED)) {
      return false;
    }
    Thread running = runner;
    if (interrupts && running != null) {
      running.interrupted = true;
    }
    return true;
  }

  public boolean isCancelled() {
    return state == CANCELLED;
  }

  public boolean isDone() {
    return state != OPEN;
  }

  void awaitDone() throws InterruptedException {
    Machine.updateUnlessInterrupted(state, s -> s != OPEN, s -> s);
  }

  public V get() throws InterruptedException, ExecutionException {
    awaitDone();
    int outcome = state;
    if (outcome == CANCELLED) {
      throw new CancellationException();
    } else if (outcome == FAILED) {
      throw new ExecutionException(failure);
    }
    return result;
  }

  public V get(long time, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    Objects.requireNonNull(unit);
    if (!isDone()) {
      unit.begin();
      throw new TimeoutException();
    }
    return get();
  }
}
