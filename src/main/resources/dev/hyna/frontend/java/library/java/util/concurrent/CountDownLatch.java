package java.util.concurrent;

import hyna.*;

public class CountDownLatch {
  private volatile int value;

  public CountDownLatch(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("count < 0");
    }
    value = count;
  }

  public void countDown() {
    Machine.update(value, n -> true, n -> n > 0 ? n - 1 : n);
  }

  public void await() throws InterruptedException {
    Thread.noticeInterrupt();
    Machine.updateUnlessInterrupted(value, n -> n == 0, n -> n);
  }

  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    unit.begin();
    return value == 0;
  }

  public long getCount() {
    return value;
  }
}
