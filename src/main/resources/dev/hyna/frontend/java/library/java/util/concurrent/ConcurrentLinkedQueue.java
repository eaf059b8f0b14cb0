package java.util.concurrent;

import hyna.*;

public class ConcurrentLinkedQueue<E> extends SharedQueue<E> {
  public ConcurrentLinkedQueue() {
    super(Integer.MAX_VALUE);
  }
}
