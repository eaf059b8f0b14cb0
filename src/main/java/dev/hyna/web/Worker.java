package dev.hyna.web;

import com.google.gson.Gson;
import dev.hyna.work.Budget;
import dev.hyna.work.DeepStack;
import dev.hyna.work.GaveUp;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The child process: reads one {@link Job} a line, and answers each with {@link AnswerLines}. */
final class Worker {
  private static final long PROGRESS_MILLIS = 200;
  private static final Duration TO_WARM_UP = Duration.ofSeconds(10);
  private static final String WARM_UP =
      "secret h : bool; public l : 0..1; { if (h) { l := 1; } } || { output(l); }";

  private Worker() {}

  /**
   * Its arguments are the time that one job may take, and the processor time after which it is
   * handed back unfinished, or zero. That is no time on the clock, so a busy machine does not make
   * quick jobs count as long ones.
   */
  public static void main(String[] args) throws InterruptedException {
    Duration timeout = Duration.parse(args[0]);
    BlockingQueue<String> jobs = new LinkedBlockingQueue<>();
    Thread reader = new Thread(() -> read(jobs));
    reader.setDaemon(true);
    reader.start();
    PrintStream out =
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    // Loads the classes of a check while the student is still reading.
    answer(
        new Job(Job.Operation.CHECK, "warm.hyn", WARM_UP, null, null, 0, Map.of(), List.of()),
        TO_WARM_UP,
        Duration.ZERO,
        line -> {});
    while (true) {
      answer(
          new Gson().fromJson(jobs.take(), Job.class),
          timeout,
          Duration.parse(args[1]),
          out::println);
    }
  }

  /** The pipe closes however the server ends, so no worker outlives it, even in mid-check. */
  private static void read(BlockingQueue<String> jobs) {
    try {
      new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
          .lines()
          .forEach(jobs::add);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void answer(Job job, Duration timeout, Duration firstTry, Consumer<String> out)
      throws InterruptedException {
    Budget budget = Budget.withBackstop(timeout);
    FutureTask<String> task =
        DeepStack.start(() -> AnswerLines.result(Operations.perform(job, budget)));
    Duration used = processorTime(budget);
    boolean cutShort = false;
    String last = null;
    while (last == null) {
      try {
        last = task.get(PROGRESS_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        out.accept(AnswerLines.progress(budget.progress()));
        if (!firstTry.isZero() && processorTime(budget).minus(used).compareTo(firstTry) > 0) {
          cutShort = true;
          budget.cancel();
        }
      } catch (ExecutionException e) {
        last = AnswerLines.failure(reason(e.getCause(), budget));
      }
    }
    out.accept(
        cutShort || (!firstTry.isZero() && budget.ranOutOfMemory())
            ? AnswerLines.UNFINISHED
            : last);
  }

  /** Where the system does not tell, the job's time on the clock stands in. */
  private static Duration processorTime(Budget budget) {
    return ProcessHandle.current().info().totalCpuDuration().orElseGet(budget::elapsed);
  }

  private static String reason(@Nullable Throwable fault, Budget budget) {
    if (fault instanceof HttpError refusal) {
      return refusal.reason;
    }
    Throwable cause = fault instanceof OutOfMemoryError ? budget.outOfMemory() : fault;
    return cause instanceof GaveUp gaveUp
        ? "Gave up: " + gaveUp.reason() + "."
        : "Hyna itself failed: " + cause;
  }
}
