package java.util.concurrent;

import hyna.*;
import java.util.Objects;

public class Executors {
  public static ExecutorService newFixedThreadPool(int threads) {
    if (threads <= 0) {
      throw new IllegalArgumentException();
    }
    return new ThreadPool(threads);
  }

  public static ExecutorService newSingleThreadExecutor() {
    return new ThreadPool(1);
  }

  public static ExecutorService newCachedThreadPool() {
    return new ThreadPool(ThreadPool.UNBOUNDED);
  }

  public static <T> Callable<T> callable(Runnable work, T result) {
    Objects.requireNonNull(work);
    return () -> {
      work.run();
      return result;
    };
  }
}
