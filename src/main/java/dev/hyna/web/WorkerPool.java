package dev.hyna.web;

import com.google.gson.Gson;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * A bounded number of workers, each with one job at a time. A worker is used again after it has
 * answered, and so stays warm; one that overruns its time, or whose client leaves, is killed.
 */
final class WorkerPool implements AutoCloseable {
  private static final Duration PULSE = Duration.ofMillis(250);

  /** Starting a JVM on a busy machine must not use up the time of its first job. */
  private static final Duration TO_START = Duration.ofMinutes(2);

  /** Takes the lines of an answer, and throws once the client has gone. */
  interface Client {
    void send(String line) throws IOException;
  }

  private final PlaygroundLimits limits;
  private final Semaphore admitted;
  private final Semaphore running;
  private final Deque<WorkerProcess> idle = new ArrayDeque<>();
  private final Set<WorkerProcess> all = new HashSet<>();
  private boolean closed;

  WorkerPool(PlaygroundLimits limits) {
    this.limits = limits;
    admitted = new Semaphore(limits.checks() + PlaygroundLimits.WAITING);
    running = new Semaphore(limits.checks(), true);
  }

  /** Refuses, if at all, before it sends a line. */
  void run(Job job, Client client) throws HttpError, IOException, InterruptedException {
    if (!admitted.tryAcquire()) {
      throw new HttpError(503, "The playground is busy. Try again in a moment.");
    }
    try {
      while (!running.tryAcquire(PULSE.toMillis(), TimeUnit.MILLISECONDS)) {
        client.send(Lines.WAITING);
      }
      String last;
      try {
        last = work(job, client);
      } finally {
        running.release();
      }
      client.send(last);
    } finally {
      admitted.release();
    }
  }

  /** Starts a worker ahead of its first job, unless there is one. */
  synchronized void warmUp() throws IOException {
    if (all.isEmpty() && !closed) {
      idle.push(take());
    }
  }

  /** Relays progress, and returns the last line. */
  private String work(Job job, Client client) throws IOException, InterruptedException {
    WorkerProcess worker = take();
    boolean answered = false;
    try {
      long deadline = System.nanoTime() + TO_START.toNanos();
      boolean begun = false;
      worker.send(new Gson().toJson(job));
      while (System.nanoTime() - deadline < 0) {
        String line = worker.next(PULSE);
        if (line != null && Lines.isLast(line)) {
          answered = true;
          return line;
        }
        if (line != null && !begun) {
          begun = true;
          deadline = System.nanoTime() + limits.killAfter().toNanos();
        }
        client.send(Objects.requireNonNullElse(line, Lines.HEARTBEAT));
      }
      return Lines.failure("This program was stopped, since it ran past the time limit.");
    } finally {
      giveBack(worker, answered);
    }
  }

  private synchronized WorkerProcess take() throws IOException {
    if (closed) {
      throw new IOException("the server has stopped");
    }
    all.removeIf(worker -> !worker.isAlive());
    idle.retainAll(all);
    WorkerProcess worker = idle.isEmpty() ? new WorkerProcess(limits) : idle.pop();
    all.add(worker);
    return worker;
  }

  private synchronized void giveBack(WorkerProcess worker, boolean answered) throws IOException {
    if (answered && worker.isAlive()) {
      idle.push(worker);
    } else {
      worker.kill();
      all.remove(worker);
      warmUp();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    all.forEach(WorkerProcess::kill);
  }
}
