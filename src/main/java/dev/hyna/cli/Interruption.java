package dev.hyna.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * While this is open, Ctrl-C stops the checks and holds the process until their report is written.
 * The exit status is still that of the signal.
 */
final class Interruption implements AutoCloseable {
  /** A check that is cancelled gets a few seconds to explain its findings, and this is longer. */
  private static final long SECONDS_TO_REPORT = 10;

  private final CountDownLatch written = new CountDownLatch(1);
  private final Thread hook;

  Interruption(Host host) {
    hook = new Thread(() -> holdUntilWritten(host));
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void holdUntilWritten(Host host) {
    host.stop();
    try {
      if (!written.await(SECONDS_TO_REPORT, TimeUnit.SECONDS)) {
        host.note("the report was not finished");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    written.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and ends now.
    }
  }
}
