package dev.hyna.lsp;

import dev.hyna.analysis.ChildJvm;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.jspecify.annotations.Nullable;

/** The server's end of the {@link CheckWorker}, which it starts whenever there is none. */
final class CheckProcess implements AutoCloseable {
  /** A worker that is silent for so long past its time limit is stuck, and is killed. */
  private static final Duration GRACE = Duration.ofSeconds(15);

  /** The time that one request may take, and the heap that all share. */
  record Bounds(Duration time, int megabytes) {
    static final Bounds USUAL = new Bounds(Duration.ofSeconds(20), 512);
  }

  private record Worker(Process process, CheckService service, Set<CompletableFuture<?>> awaited) {}

  private final Bounds bounds;
  private @Nullable Worker worker;
  private boolean isClosed;

  CheckProcess(Bounds bounds) {
    this.bounds = bounds;
  }

  /** The answer always comes, if only as a failure. Cancelling it reaches the worker. */
  synchronized <T> CompletableFuture<T> ask(Function<CheckService, CompletableFuture<T>> request) {
    Worker asked;
    try {
      asked = worker();
    } catch (IOException e) {
      return CompletableFuture.failedFuture(e);
    }
    CompletableFuture<T> answer = request.apply(asked.service());
    asked.awaited().add(answer);
    asked.awaited().removeIf(CompletableFuture::isDone);
    if (!asked.process().isAlive()) {
      fail(asked);
    }
    CompletableFuture.delayedExecutor(bounds.time().plus(GRACE).toMillis(), TimeUnit.MILLISECONDS)
        .execute(
            () -> {
              if (!answer.isDone()) {
                asked.process().destroyForcibly();
              }
            });
    return answer;
  }

  private Worker worker() throws IOException {
    if (isClosed) {
      throw new IOException("the server is shutting down");
    } else if (worker != null && worker.process().isAlive()) {
      return worker;
    }
    Process process =
        ChildJvm.start(CheckWorker.class, bounds.megabytes(), bounds.time().toString());
    Launcher<CheckService> launcher =
        Launcher.createLauncher(
            new Object(), CheckService.class, process.getInputStream(), process.getOutputStream());
    var unusedListening = launcher.startListening();
    Worker started = new Worker(process, launcher.getRemoteProxy(), ConcurrentHashMap.newKeySet());
    var unusedExit = process.onExit().thenRun(() -> fail(started));
    worker = started;
    return started;
  }

  private static void fail(Worker ended) {
    IOException failure =
        new IOException("the process that ran the check ended, most likely for want of memory");
    ended.awaited().forEach(answer -> answer.completeExceptionally(failure));
  }

  @Override
  public synchronized void close() {
    isClosed = true;
    if (worker != null) {
      worker.process().destroyForcibly();
    }
  }
}
