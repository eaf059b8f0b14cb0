package dev.hyna.work;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What one check may spend. Every loop that can run long calls {@link #spend}.
 *
 * <p>A unit of work is about one edge followed or one BDD node visited: some ten million a second.
 * A limit on work, unlike one on time, gives the same result on every machine, so every choice that
 * can change a report rests on work alone.
 *
 * <p>One thread spends a budget; any thread may {@link #cancel} it.
 */
public final class Budget {
  private static final int WORK_BETWEEN_POLLS = 4096;

  private final @Nullable Budget parent;
  private final @Nullable Duration timeout;
  private final long started = System.nanoTime();
  private final long workLimit;
  private final long memoryLimit;
  private final Progress progress;
  private long spent;
  private long charged;
  private volatile boolean cancelled;

  private Budget(
      @Nullable Budget parent,
      @Nullable Duration timeout,
      long workLimit,
      long memoryLimit,
      Progress progress) {
    this.parent = parent;
    this.timeout = timeout;
    this.workLimit = workLimit;
    this.memoryLimit = memoryLimit;
    this.progress = progress;
  }

  /** A budget whose clock starts now; with no timeout it ends only when cancelled. */
  public static Budget of(@Nullable Duration timeout) {
    return new Budget(
        null, timeout, Long.MAX_VALUE, Runtime.getRuntime().maxMemory(), new Progress());
  }

  public static Budget unlimited() {
    return of(null);
  }

  /** A part of this budget that also ends after so much work. Its work counts here too. */
  public Budget limitedTo(long work) {
    return new Budget(this, null, work, memoryLimit, progress);
  }

  /** A part of this budget whose large tables may take at most so many bytes. */
  public Budget withMemory(long bytes) {
    return new Budget(this, null, Long.MAX_VALUE, Math.min(bytes, memoryLimit), progress);
  }

  /**
   * A budget for finishing what was begun, such as explaining a violation that was found just
   * before the time ran out. It has a clock of its own, and no cancellation reaches it.
   */
  public Budget overtime(Duration extra) {
    return new Budget(null, extra, Long.MAX_VALUE, memoryLimit, new Progress());
  }

  /** Counts work, and throws {@link GaveUp} soon after the budget has ended. */
  public void spend(long work) {
    spent += work;
    if (spent - charged >= WORK_BETWEEN_POLLS) {
      poll();
    }
  }

  /** Throws {@link GaveUp} now if the budget has ended. */
  public void poll() {
    long fresh = spent - charged;
    charged = spent;
    if (parent != null) {
      parent.spent += fresh;
      parent.poll();
    }
    if (cancelled) {
      throw new GaveUp(GaveUp.Why.CANCELLED, "the check was cancelled");
    }
    if (timeout != null && elapsed().compareTo(timeout) > 0) {
      String seconds =
          java.math.BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString();
      throw new GaveUp(GaveUp.Why.TIME, "the time limit of " + seconds + " s ran out");
    }
    if (spent > workLimit) {
      throw new GaveUp(GaveUp.Why.WORK, "the search reached its limit");
    }
  }

  /** Call before a large table grows, with the bytes that it and its siblings will then take. */
  public void requireMemory(long bytes) {
    if (bytes > memoryLimit) {
      throw outOfMemory();
    }
  }

  /** What an {@link OutOfMemoryError} under this budget means to the user. */
  public GaveUp outOfMemory() {
    return new GaveUp(
        GaveUp.Why.MEMORY, "the memory limit of " + (memoryLimit >> 20) + " MB ran out");
  }

  public void cancel() {
    cancelled = true;
  }

  public boolean hasTimeout() {
    return timeout != null || (parent != null && parent.hasTimeout());
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - started);
  }

  public long spent() {
    return spent;
  }

  public Progress progress() {
    return progress;
  }
}
