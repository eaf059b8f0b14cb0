package dev.hyna.web;

import dev.hyna.analysis.ChildJvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The server's end of one {@link Worker}. */
final class WorkerProcess {
  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  WorkerProcess(PlaygroundLimits limits, boolean isFirstTry) throws IOException {
    process =
        ChildJvm.start(
            Worker.class,
            limits.megabytes(),
            limits.timeout().toString(),
            (isFirstTry ? limits.firstTry() : Duration.ZERO).toString());
    Thread reader = new Thread(this::collect, "worker " + process.pid());
    reader.setDaemon(true);
    reader.start();
  }

  /** A worker that has died says so through {@link #next}. */
  void send(String line) {
    try {
      Writer writer = process.outputWriter(StandardCharsets.UTF_8);
      writer.write(line + "\n");
      writer.flush();
    } catch (IOException e) {
      kill();
    }
  }

  /** The next line, or null if none comes in time. */
  @Nullable String next(Duration wait) throws InterruptedException {
    return lines.poll(wait.toMillis(), TimeUnit.MILLISECONDS);
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Returns once its memory is free. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  private void collect() {
    try (BufferedReader reader = process.inputReader(StandardCharsets.UTF_8)) {
      reader.lines().filter(AnswerLines::isOurs).forEach(lines::add);
    } catch (IOException | UncheckedIOException e) {
      process.destroyForcibly();
    }
    process.onExit().join();
    lines.add(
        AnswerLines.failure(
            "The process that ran this program ended early, most likely for want of memory."));
  }
}
