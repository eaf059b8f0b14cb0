package dev.hyna.work;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one check may spend. Every loop that can run long calls {@link #spend}.
 *
 * <p>A unit of work is about one edge followed or one BDD node visited: some ten million a second.
 * A limit on work, unlike one on time, gives the same result on every machine, so every choice that
 * can change a report rests on work alone.
 *
 * <p>One thread spends a budget. Any thread may call {@link #cancel}, {@link #ended}, {@link
 * #lowerLimit} and {@link #spentLately}.
 */
public final class Budget {
  private static final int WORK_BETWEEN_POLLS = 4096;

  /** Ends this budget when it is cancelled or out of time. */
  private final @Nullable Budget parent;

  private final boolean chargesParent;
  private final @Nullable Duration timeout;
  private final long started = System.nanoTime();
  private final long memoryLimit;
  private final Progress progress;
  private final AtomicBoolean ranOutOfMemory;
  private boolean isBackstop;
  private long spent;
  private long nextPoll = WORK_BETWEEN_POLLS;
  private volatile long charged;
  private volatile long workLimit = Long.MAX_VALUE;
  private volatile boolean cancelled;

  private Budget(@Nullable Duration timeout, long memoryLimit, AtomicBoolean ranOutOfMemory) {
    this.parent = null;
    this.chargesParent = false;
    this.timeout = timeout;
    this.memoryLimit = memoryLimit;
    this.progress = new Progress();
    this.ranOutOfMemory = ranOutOfMemory;
  }

  private Budget(Budget parent, boolean chargesParent, long memoryLimit) {
    this.parent = parent;
    this.chargesParent = chargesParent;
    this.timeout = null;
    this.memoryLimit = Math.min(memoryLimit, parent.memoryLimit);
    this.progress = parent.progress;
    this.ranOutOfMemory = parent.ranOutOfMemory;
  }

  /** A budget whose clock starts now; with no timeout it ends only when cancelled. */
  public static Budget of(@Nullable Duration timeout) {
    return new Budget(timeout, Runtime.getRuntime().maxMemory(), new AtomicBoolean());
  }

  /**
   * As {@link #of}, for a limit that only guards against runaways and that nobody asked a search to
   * use up.
   */
  public static Budget withBackstop(Duration limit) {
    Budget budget = of(limit);
    budget.isBackstop = true;
    return budget;
  }

  public static Budget unlimited() {
    return of(null);
  }

  /** A part of this budget that also ends after so much work. Its work counts here too. */
  public Budget limitedTo(long work) {
    Budget part = new Budget(this, true, memoryLimit);
    part.workLimit = work;
    return part;
  }

  /**
   * Runs a task on a part of this budget. Null if the task gives up, unless this budget has ended
   * too, which is thrown.
   */
  public <T> @Nullable T attempt(long work, Function<Budget, @Nullable T> task) {
    try {
      return task.apply(limitedTo(work));
    } catch (GaveUp e) {
      poll();
      return null;
    }
  }

  /** A part of this budget whose large tables may take at most so many bytes. */
  public Budget withMemory(long bytes) {
    return new Budget(this, true, bytes);
  }

  /**
   * A budget for another thread, with the same clock. Its work does not count here until it is
   * {@linkplain #charge charged}.
   */
  public Budget alongside() {
    return new Budget(this, false, memoryLimit);
  }

  public long memoryLimit() {
    return memoryLimit;
  }

  /** Counts work that is over, here and above. It never throws. */
  public void charge(long work) {
    long uncharged = spent - charged;
    spent += work;
    charged = spent - uncharged;
    if (parent != null && chargesParent) {
      parent.charge(work);
    }
  }

  /**
   * A budget for finishing what was begun, such as explaining a violation that was found just
   * before the time ran out. It has a clock of its own, and no cancellation reaches it.
   */
  public Budget overtime(Duration extra) {
    return new Budget(extra, memoryLimit, ranOutOfMemory);
  }

  /** Counts work, and throws {@link GaveUp} soon after the budget has ended. */
  public void spend(long work) {
    spent += work;
    if (spent >= nextPoll) {
      poll();
    }
  }

  /** Throws {@link GaveUp} now if the budget has ended. */
  public void poll() {
    long fresh = spent - charged;
    charged = spent;
    nextPoll = spent + WORK_BETWEEN_POLLS;
    if (parent != null && chargesParent) {
      parent.spent += fresh;
      parent.poll();
    }
    GaveUp end = ended();
    if (end != null) {
      throw end;
    }
    if (spent > workLimit) {
      throw outOfWork();
    }
  }

  public static GaveUp outOfWork() {
    return new GaveUp(GaveUp.Why.WORK, "the search reached its limit");
  }

  /** Not null once the budget has been cancelled or its time has run out. */
  public @Nullable GaveUp ended() {
    if (cancelled) {
      return new GaveUp(GaveUp.Why.CANCELLED, "the check was cancelled");
    }
    if (timeout != null && elapsed().compareTo(timeout) > 0) {
      String seconds =
          BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString();
      return new GaveUp(GaveUp.Why.TIME, "the time limit of " + seconds + " s ran out");
    }
    return parent == null ? null : parent.ended();
  }

  /** Call before a large table grows, with the bytes that it and its siblings will then take. */
  public void requireMemory(long bytes) {
    if (bytes > memoryLimit) {
      throw outOfMemory();
    }
  }

  /** What an {@link OutOfMemoryError} under this budget means to the user. */
  public GaveUp outOfMemory() {
    ranOutOfMemory.set(true);
    return new GaveUp(
        GaveUp.Why.MEMORY, "the memory limit of " + (memoryLimit >> 20) + " MB ran out");
  }

  /** Whether this budget, or any that it shares a root with, has run out of memory. */
  public boolean ranOutOfMemory() {
    return ranOutOfMemory.get();
  }

  public void cancel() {
    cancelled = true;
  }

  /** Ends the budget once it has spent more than so much work in all. */
  public void lowerLimit(long work) {
    workLimit = Math.min(work, workLimit);
  }

  /** Whether the user gave a time limit, which an open-ended search may then use up. */
  public boolean hasTimeout() {
    return (timeout != null && !isBackstop) || (parent != null && parent.hasTimeout());
  }

  /** How much more work the limits on this budget and those above it allow. */
  public long workLeft() {
    long own = workLimit - spent;
    return parent != null && chargesParent ? Math.min(own, parent.workLeft()) : own;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - started);
  }

  public long spent() {
    return spent;
  }

  /** The work up to the last poll. */
  public long spentLately() {
    return charged;
  }

  public Progress progress() {
    return progress;
  }
}
