package java.util.concurrent;

import hyna.*;

public class CyclicBarrier {
  private final int parties;
  private final Runnable action;
  private volatile int arrivals;

  /** How many of the arrivals belong to rounds that are over. */
  private volatile int released;

  public CyclicBarrier(int parties) {
    this(parties, null);
  }

  public CyclicBarrier(int parties, Runnable action) {
    if (parties <= 0) {
      throw new IllegalArgumentException();
    }
    this.parties = parties;
    this.action = action;
  }

  public int getParties() {
    return parties;
  }

  public int await() throws InterruptedException, BrokenBarrierException {
    try {
      Thread.noticeInterrupt();
      int earlier = Machine.update(arrivals, n -> true, n -> n + 1);
      int missing = parties - 1 - earlier % parties;
      if (missing > 0) {
        Machine.updateUnlessInterrupted(released, n -> n > earlier, n -> n);
      } else {
        Machine.await(released + parties > earlier);
        if (action != null) {
          action.run();
        }
        released = earlier + 1;
      }
      return missing;
    } catch (Throwable failure) {
      Machine.cut("a CyclicBarrier was broken");
      throw failure;
    }
  }
}
