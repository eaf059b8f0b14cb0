package dev.hyna.work;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs work on a thread whose stack fits the deepest input, diagram and term. */
public final class DeepStack {
  /** Address space only: a page is taken when it is first touched. */
  private static final long STACK_BYTES = 512L << 20;

  private DeepStack() {}

  public static <T> FutureTask<T> start(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    thread(task).start();
    return task;
  }

  /** Waits for the result, and throws what the work throws. */
  public static <T> T call(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(work, task -> thread(task).start()).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  /** A thread that has not been started, and that does not keep the JVM alive. */
  public static Thread thread(Runnable work) {
    Thread thread = new Thread(null, work, "hyna", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
