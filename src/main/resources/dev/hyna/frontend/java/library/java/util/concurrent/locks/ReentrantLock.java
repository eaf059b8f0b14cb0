package java.util.concurrent.locks;

import hyna.*;
import java.util.concurrent.TimeUnit;

/** The front end compiles the plain operations. Fairness only rules out some schedules. */
public class ReentrantLock implements Lock {
  public ReentrantLock(boolean fair) {
    this();
  }

  public boolean isHeldByCurrentThread() {
    return getHoldCount() != 0;
  }

  public void lockInterruptibly() throws InterruptedException {
    if (!Thread.mayBeInterrupted()) {
      lock();
      return;
    }
    do {
      Thread.noticeInterrupt();
    } while (!tryLock());
  }

  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    unit.begin();
    return tryLock();
  }

  public Condition newCondition() {
    return new LockCondition(this);
  }
}
