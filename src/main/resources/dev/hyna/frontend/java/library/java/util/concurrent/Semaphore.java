package java.util.concurrent;

import hyna.*;

/** Where each thread asks for one permit, fairness only rules out some schedules. */
public class Semaphore {
  private final boolean fair;
  private volatile int value;

  public Semaphore(int permits) {
    this(permits, false);
  }

  public Semaphore(int permits, boolean fair) {
    this.fair = fair;
    value = permits;
  }

  public void acquire() throws InterruptedException {
    acquire(1);
  }

  public void acquire(int permits) throws InterruptedException {
    require(permits);
    Thread.noticeInterrupt();
    if (fair && permits > 1) {
      Machine.guess("on a fair semaphore, a thread that waits for several permits holds up others");
    }
    Machine.updateUnlessInterrupted(value, n -> n >= permits, n -> n - permits);
  }

  public void acquireUninterruptibly() {
    Machine.update(value, n -> n > 0, n -> n - 1);
  }

  public boolean tryAcquire() {
    return tryAcquire(1);
  }

  public boolean tryAcquire(int permits) {
    require(permits);
    return Machine.update(value, n -> true, n -> n >= permits ? n - permits : n) >= permits;
  }

  public boolean tryAcquire(long time, TimeUnit unit) throws InterruptedException {
    unit.begin();
    return tryAcquire();
  }

  public void release() {
    release(1);
  }

  public void release(int permits) {
    require(permits);
    int most = Integer.MAX_VALUE - permits;
    if (Machine.update(value, n -> true, n -> n > most ? n : n + permits) > most) {
      throw new Error("Maximum permit count exceeded");
    }
  }

  public int availablePermits() {
    return value;
  }

  private static void require(int permits) {
    if (permits < 0) {
      throw new IllegalArgumentException();
    }
  }
}
