package java.util.concurrent;

import hyna.*;
import java.util.Objects;
import java.util.function.*;

/**
 * A dependent stage runs in the thread that completes this one, or in the caller if that has
 * happened. The common pool is taken to have a daemon thread for every task.
 */
public class CompletableFuture<T> implements Future<T> {
  private static final int OPEN = 0;
  private static final int AWAITED = 1;
  private static final int DONE = 2;

  private transient int state;
  private transient boolean isClaimed;
  private transient Runnable dependent;
  private transient T result;
  private transient Throwable failure;

  public CompletableFuture() {
    state = OPEN;
    isClaimed = false;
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
    executor.execute(() -> future.completeWith(work));
    return future;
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
    Thread thread = new CommonWorker(work);
    thread.daemon = true;
    thread.start();
  }

  private static final class CommonWorker extends Thread {
    CommonWorker(Runnable work) {
      super(work, null, 0);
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

  private void completeWith(Supplier<? extends T> work) {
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
    if (Machine.update(isClaimed, was -> true, was -> true)) {
      Machine.await(state == DONE);
      return false;
    }
    result = value;
    failure = thrown;
    boolean isAwaited = Machine.update(state, s -> true, s -> DONE) == AWAITED;
    Runnable next = dependent;
    if (isAwaited && next != null) {
      next.run();
    }
    return true;
  }

  private <U> CompletableFuture<U> then(Supplier<? extends U> work) {
    CompletableFuture<U> future = new CompletableFuture<>();
    Runnable stage = () -> future.completeWith(work);
    if (state != DONE) {
      if (Machine.update(dependent, old -> true, old -> stage) != null) {
        Machine.cut("a CompletableFuture has several stages waiting for it");
      }
      if (Machine.update(state, s -> true, s -> s == DONE ? s : AWAITED) != DONE) {
        return future;
      }
    }
    stage.run();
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
    return state == DONE;
  }

  public T join() {
    Machine.await(state == DONE);
    if (failure instanceof CancellationException cancelled) {
      throw cancelled;
    }
    return outcome();
  }

  public T get() throws InterruptedException, ExecutionException {
    Machine.updateUnlessInterrupted(state, s -> s == DONE, s -> s);
    Throwable thrown = failure;
    if (thrown instanceof CancellationException cancelled) {
      throw cancelled;
    } else if (thrown != null) {
      boolean unwraps = thrown instanceof CompletionException && thrown.getCause() != null;
      throw new ExecutionException(unwraps ? thrown.getCause() : thrown);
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
