package java.util.concurrent;

import hyna.*;

public class LinkedBlockingQueue<E> extends SharedQueue<E> {
  public LinkedBlockingQueue() {
    super(Integer.MAX_VALUE);
  }

  public LinkedBlockingQueue(int capacity) {
    super(capacity);
  }
}
