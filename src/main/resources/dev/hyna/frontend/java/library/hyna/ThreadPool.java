package hyna;

import java.util.*;
import java.util.concurrent.*;

/**
 * Gives each task a thread of its own, which waits until a pool of this size would take the task
 * up. That is when enough others have ended, since the pool's queue is first in, first out.
 */
public final class ThreadPool implements ExecutorService {
  /** More than the threads that a program may start. */
  static final int UNBOUNDED = 255;

  private static final int SHUT_DOWN = 256;

  private static volatile int pools;

  private final int size;
  private final int poolNumber;

  /** The count of tasks that were accepted, plus {@link #SHUT_DOWN} once no more are. */
  private volatile int accepted;

  private volatile int ended;
  private transient Worker latest;
  private transient boolean hasLostThread;

  ThreadPool(int size) {
    this.size = size;
    poolNumber = Machine.update(pools, n -> true, n -> n + 1) + 1;
    latest = null;
    hasLostThread = false;
  }

  private final class Worker extends PoolThread {
    private final Runnable work;
    private final int ticket;
    private final Worker previous;

    /** Set by the worker as it begins, or by whoever takes the task out of the queue first. */
    private transient boolean isTaken;

    Worker(Runnable work, int ticket) {
      super(false);
      this.work = work;
      this.ticket = ticket;
      Worker self = this;
      previous = Machine.update(latest, old -> true, old -> self);
    }

    public void run() {
      try {
        if (ticket >= size) {
          Machine.await(ended + size > ticket);
        }
        if (ticket < size || take()) {
          runTask(work);
        }
      } catch (Throwable uncaught) {
        hasLostThread = true;
        throw uncaught;
      } finally {
        Machine.update(ended, n -> true, n -> (n + 1) & UNBOUNDED);
      }
    }

    boolean take() {
      return !Machine.update(isTaken, was -> true, was -> true);
    }

    String defaultName() {
      requireKnownThread();
      return "pool-" + poolNumber + "-thread-" + (size == 1 ? 1 : ticket + 1);
    }

    Object carrier() {
      requireKnownThread();
      return size == 1 ? ThreadPool.this : this;
    }

    private void requireKnownThread() {
      if (size > 1 ? ticket >= (size == UNBOUNDED ? 1 : size) : hasLostThread) {
        Machine.cut("which thread of a pool runs a later task is not modelled");
      }
    }
  }

  public void execute(Runnable work) {
    Objects.requireNonNull(work);
    int ticket = Machine.update(accepted, n -> true, n -> n < SHUT_DOWN ? n + 1 : n);
    if (ticket >= SHUT_DOWN) {
      reject(work);
    } else if (ticket > size && hasLostThread) {
      Machine.guess("while a pool replaces a thread that has died, a new task may jump the queue");
    }
    new Worker(work, ticket).start();
  }

  /** The JDK's message has the text of the task, and counts the pool's threads and tasks. */
  private static void reject(Object task) {
    if (task instanceof FutureTask<?> future && !Machine.hasOwnText(task)) {
      task = future.work;
    }
    if (task instanceof Executors.Adapter<?> adapter) {
      task = adapter.work;
    }
    if (Machine.hasOwnText(task)) {
      task.toString();
    } else if (task instanceof FutureTask) {
      Machine.guess("a rejected task that wraps another is asked for its text");
    }
    throw Language.vague(new RejectedExecutionException("the pool has been shut down"));
  }

  public <T> Future<T> submit(Callable<T> work) {
    FutureTask<T> future = new FutureTask<>(work);
    execute(future);
    return future;
  }

  public Future<?> submit(Runnable work) {
    return submit(work, null);
  }

  public <T> Future<T> submit(Runnable work, T result) {
    return submit(Executors.callable(work, result));
  }

  public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> works)
      throws InterruptedException {
    // The JDK asks for the size, which a collection of the program can notice.
    works.size();
    List<Future<T>> futures = new ArrayList<>();
    try {
      for (Callable<T> work : works) {
        futures.add(submit(work));
      }
      for (Future<T> future : futures) {
        ((FutureTask<T>) future).awaitDone();
      }
    } catch (Throwable failure) {
      futures.forEach(future -> future.cancel(true));
      throw failure;
    }
    return futures;
  }

  public void shutdown() {
    Machine.update(accepted, n -> true, n -> n | SHUT_DOWN);
  }

  public List<Runnable> shutdownNow() {
    shutdown();
    // The JDK interrupts its threads one by one, and empties the queue at once.
    ArrayList<Runnable> waiting = new ArrayList<>();
    for (Worker worker = latest; worker != null; worker = worker.previous) {
      if (worker.ticket >= size && worker.take()) {
        waiting.add(0, worker.work);
      }
    }
    interruptFrom(latest);
    return waiting;
  }

  private static void interruptFrom(Worker last) {
    for (Worker worker = last; worker != null; worker = worker.previous) {
      worker.interrupted = true;
    }
  }

  public boolean isShutdown() {
    return accepted >= SHUT_DOWN;
  }

  public boolean isTerminated() {
    int tasks = accepted;
    return tasks >= SHUT_DOWN && ended == tasks - SHUT_DOWN;
  }

  public boolean awaitTermination(long time, TimeUnit unit) throws InterruptedException {
    Objects.requireNonNull(unit);
    if (isTerminated()) {
      return true;
    }
    unit.begin();
    return false;
  }
}
