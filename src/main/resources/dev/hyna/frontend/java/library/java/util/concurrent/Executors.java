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
    return new Adapter<>(work, result);
  }

  static final class Adapter<T> implements Callable<T> {
    final Runnable work;
    private final T result;

    Adapter(Runnable work, T result) {
      this.work = Objects.requireNonNull(work);
      this.result = result;
    }

    public T call() {
      work.run();
      return result;
    }
  }
}
