package java.util.concurrent;

import hyna.*;

public class ArrayBlockingQueue<E> extends SharedQueue<E> {
  public ArrayBlockingQueue(int capacity) {
    super(capacity);
  }

  public ArrayBlockingQueue(int capacity, boolean fair) {
    super(capacity);
  }
}
