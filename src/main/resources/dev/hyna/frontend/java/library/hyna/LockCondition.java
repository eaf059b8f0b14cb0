package hyna;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.*;

/** Its threads wait on a monitor of its own, and so may wake spuriously, as the Javadoc allows. */
public final class LockCondition implements Condition {
  private final ReentrantLock lock;
  private final Object waiters = new Object();

  LockCondition(ReentrantLock lock) {
    this.lock = lock;
  }

  public void await() throws InterruptedException {
    Thread.noticeInterrupt();
    int holds = holds();
    try {
      synchronized (waiters) {
        release(holds);
        waiters.wait();
      }
    } finally {
      reacquire(holds);
    }
  }

  /** A thread that wakes early cannot be told from one that was signalled. */
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    unit.begin();
    int holds = holds();
    release(holds);
    reacquire(holds);
    Thread.perhapsNoticeInterrupt();
    return Machine.either();
  }

  public void signal() {
    holds();
    synchronized (waiters) {
      waiters.notify();
    }
  }

  public void signalAll() {
    holds();
    synchronized (waiters) {
      waiters.notifyAll();
    }
  }

  private int holds() {
    int holds = lock.getHoldCount();
    if (holds == 0) {
      throw new IllegalMonitorStateException();
    }
    return holds;
  }

  private void release(int holds) {
    for (int i = 0; i < holds; i++) {
      lock.unlock();
    }
  }

  private void reacquire(int holds) {
    for (int i = 0; i < holds; i++) {
      lock.lock();
    }
  }
}
