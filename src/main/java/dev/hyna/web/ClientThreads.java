package dev.hyna.web;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs exchanges, and drops clients that dawdle. The JDK's server reads and writes on these threads
 * through channels, so an interrupt closes the connection, even in the middle of the headers.
 */
final class ClientThreads implements Executor, AutoCloseable {
  /** Enough that full queues of waiting requests leave threads to serve the page. */
  private static final int MOST = 4 * PlaygroundLimits.WAITING;

  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(MOST, MOST, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
  private final ScheduledThreadPoolExecutor alarms = new ScheduledThreadPoolExecutor(1);
  private final Duration patience;

  @SuppressWarnings("ThreadLocalUsage") // The threads are this object's own, and end with it.
  private final ThreadLocal<Client> current = new ThreadLocal<>();

  ClientThreads(Duration patience) {
    this.patience = patience;
    threads.allowCoreThreadTimeOut(true);
    alarms.setRemoveOnCancelPolicy(true);
  }

  @Override
  public void execute(Runnable exchange) {
    threads.execute(new Client(exchange));
  }

  /** Gives the calling thread's client its full time again. */
  void renew() {
    Objects.requireNonNull(current.get()).setAlarm();
  }

  @Override
  public void close() {
    threads.shutdownNow();
    alarms.shutdownNow();
  }

  private final class Client implements Runnable {
    /** Cancelling it interrupts its thread, but never once that has gone on to the next client. */
    private final FutureTask<Boolean> exchange;

    private @Nullable ScheduledFuture<?> alarm;

    Client(Runnable exchange) {
      this.exchange = new FutureTask<>(exchange, true);
    }

    @Override
    public void run() {
      current.set(this);
      setAlarm();
      exchange.run();
      clearAlarm();
      current.remove();
    }

    void setAlarm() {
      clearAlarm();
      alarm =
          alarms.schedule(() -> exchange.cancel(true), patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void clearAlarm() {
      if (alarm != null) {
        alarm.cancel(false);
      }
    }
  }
}
