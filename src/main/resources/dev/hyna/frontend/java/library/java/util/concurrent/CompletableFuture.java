package java.util.concurrent;

import hyna.*;
import java.util.Objects;
import java.util.function.*;

/**
 * A dependent stage runs in the caller if this one is done. Otherwise any thread that completes
 * this one or waits for it may run it. The common pool has a daemon thread for every task.
 */
public class CompletableFuture<T> implements Future<T> {
  private transient boolean isDone;
  private transient boolean isClaimed;
  private transient Runnable dependent;
  private transient boolean isDependentTaken;
  private transient T result;
  private transient Throwable failure;

  public CompletableFuture() {
    isDone = false;
    isClaimed = false;
    dependent = null;
    isDependentTaken = false;
    failure = null;
  }

  public static <U> CompletableFuture<U> completedFuture(U value) {
    CompletableFuture<U> future = new CompletableFuture<>();
    future.complete(value);
    return future;
  }

  public static <U> CompletableFuture<U> supplyAsync(Supplier<U> work) {
    return supplyAsync(work, CompletableFuture::startDaemon);
  }

  public static <U> CompletableFuture<U> supplyAsync(Supplier<U> work, Executor executor) {
    Objects.requireNonNull(work);
    CompletableFuture<U> future = new CompletableFuture<>();
    executor.execute(new Task<>(future, work));
    return future;
  }

  /** An executor of the program can see that the JDK's task is a {@code Future} as well. */
  private static final class Task<U> implements RunnableFuture<Void> {
    private final CompletableFuture<U> future;
    private final Supplier<U> work;

    Task(CompletableFuture<U> future, Supplier<U> work) {
      this.future = future;
      this.work = work;
    }

    public void run() {
      future.completeWith(work);
    }
  }

  public static CompletableFuture<Void> runAsync(Runnable work) {
    return runAsync(work, CompletableFuture::startDaemon);
  }

  public static CompletableFuture<Void> runAsync(Runnable work, Executor executor) {
    Objects.requireNonNull(work);
    Supplier<Void> supplier =
        () -> {
          work.run();
          return null;
        };
    return supplyAsync(supplier, executor);
  }

  private static void startDaemon(Runnable work) {
    new CommonWorker(work).start();
  }

  private static final class CommonWorker extends PoolThread {
    private final Runnable work;

    CommonWorker(Runnable work) {
      super(true);
      this.work = work;
    }

    public void run() {
      runTask(work);
    }

    Object carrier() {
      Machine.cut("which thread of the common pool runs a task is not modelled");
      return this;
    }

    String defaultName() {
      Machine.refuse("the name of a thread of the common pool", "pass an executor");
      return null;
    }
  }

  public boolean complete(T value) {
    return settle(value, null);
  }

  public boolean completeExceptionally(Throwable failure) {
    return settle(null, Objects.requireNonNull(failure));
  }

  /** The work is left out if the program has completed the future in the meantime. */
  private void completeWith(Supplier<? extends T> work) {
    if (isDone) {
      runDependent();
      return;
    }
    T value = null;
    Throwable thrown = null;
    try {
      value = work.get();
    } catch (Throwable caught) {
      thrown = wrapped(caught);
    }
    settle(value, thrown);
  }

  private boolean settle(T value, Throwable thrown) {
    boolean isFirst = !Machine.update(isClaimed, was -> true, was -> true);
    if (isFirst) {
      result = value;
      failure = thrown;
      isDone = true;
    } else {
      Machine.await(isDone);
    }
    runDependent();
    return isFirst;
  }

  private void runDependent() {
    Runnable next = dependent;
    if (next != null && !Machine.update(isDependentTaken, was -> true, was -> true)) {
      next.run();
    }
  }

  private <U> CompletableFuture<U> then(Supplier<? extends U> work) {
    CompletableFuture<U> future = new CompletableFuture<>();
    Runnable stage = () -> future.completeWith(work);
    if (isDone) {
      stage.run();
    } else if (Machine.update(dependent, old -> true, old -> stage) != null) {
      Machine.cut("a CompletableFuture has several stages waiting for it");
    } else if (isDone) {
      runDependent();
    }
    return future;
  }

  public <U> CompletableFuture<U> thenApply(Function<? super T, ? extends U> function) {
    Objects.requireNonNull(function);
    return then(() -> function.apply(outcome()));
  }

  public CompletableFuture<Void> thenAccept(Consumer<? super T> action) {
    Objects.requireNonNull(action);
    Supplier<Void> work =
        () -> {
          action.accept(outcome());
          return null;
        };
    return then(work);
  }

  public CompletableFuture<Void> thenRun(Runnable action) {
    Objects.requireNonNull(action);
    return thenAccept(unused -> action.run());
  }

  public CompletableFuture<T> exceptionally(Function<Throwable, ? extends T> function) {
    Objects.requireNonNull(function);
    return then(() -> failure == null ? result : function.apply(failure));
  }

  public boolean isDone() {
    return isDone;
  }

  public T join() {
    Machine.await(isDone);
    runDependent();
    if (failure instanceof CancellationException cancelled) {
      throw cancelled;
    }
    return outcome();
  }

  public T get() throws InterruptedException, ExecutionException {
    Machine.updateUnlessInterrupted(isDone, done -> done, done -> done);
    runDependent();
    Throwable thrown = failure;
    if (thrown instanceof CancellationException cancelled) {
      throw cancelled;
    } else if (thrown != null) {
      Throwable cause = thrown instanceof CompletionException ? thrown.getCause() : null;
      throw new ExecutionException(cause != null ? cause : thrown);
    }
    return result;
  }

  private T outcome() {
    Throwable thrown = failure;
    if (thrown != null) {
      throw wrapped(thrown);
    }
    return result;
  }

  private static CompletionException wrapped(Throwable thrown) {
    return thrown instanceof CompletionException already
        ? already
        : new CompletionException(thrown);
  }
}
