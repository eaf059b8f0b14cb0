package java.lang;

import hyna.*;

/** Starting and joining are compiled by the front end. Nobody constructs the main thread. */
public class Thread implements Runnable {
  public static final int MIN_PRIORITY = 1;
  public static final int NORM_PRIORITY = 5;
  public static final int MAX_PRIORITY = 10;

  /** The front end knows these states too, as {@code Instruction.Spawn} names them. */
  private static final byte ALIVE = 1;

  private static final byte ENDED = 2;

  private static volatile int unnamed;

  final Runnable task;
  private final int number;
  private transient byte state;
  transient boolean isMade;
  
  transient String name;
  transient boolean daemon;
  transient boolean interrupted;

  /** What the report of the thread's death has yet to say about the thread. */
  transient String heading;

  public Thread() {
    this((Runnable) null);
  }

  public Thread(Runnable task) {
    this(task, null, Machine.update(unnamed, n -> true, n -> n + 1));
  }

  public Thread(String name) {
    this((Runnable) null, name);
  }

  public Thread(Runnable task, String name) {
    this(task, java.util.Objects.requireNonNull(name, "name cannot be null"), 0);
  }

  Thread(Runnable task, String name, int number) {
    this.task = task;
    this.name = name;
    this.number = number;
    isMade = true;
    daemon = currentThread().daemon;
  }

  public static Thread currentThread() {
    return Machine.currentThread();
  }

  public void run() {
    // Some JDKs drop the task of a thread that has ended, and others keep it.
    if (state == ENDED && Machine.either()) {
      return;
    }
    Runnable target = task;
    if (target != null) {
      target.run();
    }
  }

  public final boolean isAlive() {
    requireJoinable(this);
    return state == ALIVE;
  }

  public final String getName() {
    return name != null ? name : isMade ? defaultName() : "main";
  }

  String defaultName() {
    return "Thread-" + number;
  }

  /** What stands for the JVM's thread, which several tasks of a pool may share. */
  Object carrier() {
    return this;
  }

  /** Precedes a use of the thread that would reach beyond one task, if it were a pool's. */
  void requireOwn() {}

  public final void setName(String name) {
    requireOwn();
    this.name = java.util.Objects.requireNonNull(name, "name cannot be null");
  }

  public final boolean isDaemon() {
    return daemon;
  }

  public final void setDaemon(boolean on) {
    if (!isMade || isAlive()) {
      throw new IllegalThreadStateException();
    }
    daemon = on;
  }

  /** Every schedule is checked, whatever the priorities. */
  public final void setPriority(int priority) {
    if (priority < MIN_PRIORITY || priority > MAX_PRIORITY) {
      throw new IllegalArgumentException();
    }
  }

  public static void yield() {}

  public static void onSpinWait() {}

  /** Any thread may be held up for any time, so a sleep adds nothing to that. */
  public static void sleep(long millis) throws InterruptedException {
    requireTime(millis);
    if (interrupted()) {
      throw new InterruptedException("sleep interrupted");
    }
  }

  /** The time may run out at once. */
  public final void join(long millis) throws InterruptedException {
    requireTime(millis);
    if (millis == 0) {
      join();
    } else if (isAlive()) {
      if (holdsLock(this)) {
        Machine.cut("a timed join lets go of the thread's monitor, which is not modelled");
      }
      noticeInterrupt();
    }
  }

  public void interrupt() {
    interrupted = true;
  }

  public boolean isInterrupted() {
    return interrupted;
  }

  public static boolean interrupted() {
    Thread self = currentThread();
    if (!self.interrupted) {
      return false;
    }
    self.interrupted = false;
    return true;
  }

  /** What every method that can block does first, and again if it wakes with nothing to show. */
  static void noticeInterrupt() throws InterruptedException {
    if (interrupted()) {
      throw new InterruptedException();
    }
  }

  static void throwInterrupt() throws InterruptedException {
    currentThread().interrupted = false;
    throw new InterruptedException();
  }

  /** The JVM notifies a thread's monitor when the thread ends, which the model does not. */
  static void beginWait(Object monitor) throws InterruptedException {
    if (monitor instanceof Thread) {
      Machine.refuse("`wait` on a thread", "use join, or wait on an object made for the purpose");
    }
    noticeInterrupt();
  }

  /** A wait that has been both notified and interrupted may end either way. */
  static void perhapsNoticeInterrupt() throws InterruptedException {
    if (mayBeInterrupted() && Machine.either()) {
      noticeInterrupt();
    }
  }

  static boolean mayBeInterrupted() {
    return !Machine.isNever(currentThread().interrupted);
  }

  static void requireJoinable(Thread thread) {
    thread.requireOwn();
    requireMade(thread);
  }

  static void requireMade(Thread thread) {
    if (!thread.isMade) {
      Machine.refuse("starting, joining or polling the main thread", "wait on a CountDownLatch");
    }
  }

  static void requireTime(long millis) {
    if (millis < 0) {
      throw new IllegalArgumentException("timeout value is negative");
    }
  }
}
