package dev.hyna.web;

import com.google.gson.Gson;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A bounded number of workers, each with one job at a time. A worker is used again after it has
 * answered, and so stays warm; one that overruns its time, or whose client leaves a long job, is
 * killed.
 */
final class WorkerPool implements AutoCloseable {
  private static final String BUSY = "The playground is busy. Try again in a moment.";
  private static final Duration PULSE = Duration.ofMillis(250);

  /** Starting a JVM on a busy machine must not use up the time of its first job. */
  private static final Duration TO_START = Duration.ofMinutes(2);

  /** Takes the lines of an answer, and throws once the client has gone. */
  interface Client {
    void send(String line) throws IOException;
  }

  private final PlaygroundLimits limits;
  private final FairQueue queue;

  /**
   * Takes over the jobs that run out of time or memory here; null if this pool has the last word.
   */
  private final @Nullable WorkerPool slower;

  private final Deque<WorkerProcess> idle = new ArrayDeque<>();
  private final Set<WorkerProcess> all = new HashSet<>();
  private boolean closed;

  WorkerPool(PlaygroundLimits limits, @Nullable WorkerPool slower) {
    this.limits = limits;
    this.slower = slower;
    queue = new FairQueue(limits.checks(), PlaygroundLimits.WAITING);
  }

  /** Gives every job a short try first, so that long ones wait only for each other. */
  static WorkerPool withFastLane(PlaygroundLimits limits) {
    WorkerPool patient = new WorkerPool(limits, null);
    return limits.timeout().compareTo(limits.firstTry()) > 0
        ? new WorkerPool(limits.forFirstTry(), patient)
        : patient;
  }

  /** Refuses, if at all, before it sends a line. */
  void run(Job job, Client client) throws HttpError, IOException, InterruptedException {
    String last = inTurn(job, client);
    if (last == null) {
      throw new HttpError(503, BUSY);
    }
    if (slower != null && last.equals(AnswerLines.UNFINISHED)) {
      client.send(AnswerLines.HEARTBEAT);
      last = Objects.requireNonNullElse(slower.inTurn(job, client), AnswerLines.failure(BUSY));
    }
    client.send(last);
  }

  /** The last line of the answer; null if the queue is full. */
  private @Nullable String inTurn(Job job, Client client) throws IOException, InterruptedException {
    Object ticket = new Object();
    if (!queue.enter(ticket)) {
      return null;
    }
    try {
      queue.await(ticket, PULSE, ahead -> client.send(AnswerLines.waiting(ahead)));
      return work(job, client);
    } finally {
      queue.leave(ticket);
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
        if (line != null && AnswerLines.isLast(line)) {
          answered = true;
          return line;
        }
        if (line != null && !begun) {
          begun = true;
          deadline = System.nanoTime() + limits.killAfter().toNanos();
        }
        try {
          client.send(Objects.requireNonNullElse(line, AnswerLines.HEARTBEAT));
        } catch (IOException gone) {
          // A first try is soon over, and waiting for it costs less than starting a new JVM.
          if (slower == null) {
            throw gone;
          }
        }
      }
      return AnswerLines.failure("This program was stopped, since it ran past the time limit.");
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
    WorkerProcess worker = idle.isEmpty() ? new WorkerProcess(limits, slower != null) : idle.pop();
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
    if (slower != null) {
      slower.close();
    }
  }
}
