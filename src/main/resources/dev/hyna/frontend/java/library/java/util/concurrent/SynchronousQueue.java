package java.util.concurrent;

import hyna.*;
import java.util.Objects;

/** Only the calls that wait for the other side. */
public class SynchronousQueue<E> implements BlockingQueue<E>, ThreadSafe {
  private static final int FREE = 0;
  private static final int BUSY = 1;
  private static final int OFFERED = 2;
  private static final int TAKEN = 3;

  private volatile int state;
  private E item;

  public SynchronousQueue() {}

  public void put(E element) throws InterruptedException {
    Objects.requireNonNull(element);
    Thread.noticeInterrupt();
    Machine.updateUnlessInterrupted(state, s -> s == FREE, s -> BUSY);
    item = element;
    state = OFFERED;
    try {
      Machine.updateUnlessInterrupted(state, s -> s == TAKEN, s -> FREE);
    } catch (InterruptedException interrupt) {
      if (Machine.update(state, s -> s != BUSY, s -> FREE) == OFFERED) {
        throw interrupt;
      }
      Thread.currentThread().interrupted = true;
    }
  }

  public E take() throws InterruptedException {
    Thread.noticeInterrupt();
    Machine.updateUnlessInterrupted(state, s -> s == OFFERED, s -> BUSY);
    E taken = item;
    state = TAKEN;
    return taken;
  }
}
