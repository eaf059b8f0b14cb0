package hyna;

import java.util.*;
import java.util.concurrent.*;

/**
 * Every queue that threads share. One field is both its size and its lock, so that a thread can
 * wait for an element and take the lock in one step.
 */
public class SharedQueue<E> extends Bag<E> implements ThreadSafe {
  private static final int BUSY = -1;

  private final int capacity;
  private final Sequence<E> items = new Sequence<>();
  private volatile int state;

  SharedQueue(int capacity) {
    if (capacity <= 0) {
      throw new IllegalArgumentException();
    }
    this.capacity = capacity;
  }

  private int enter() {
    return Machine.update(state, n -> n != BUSY, n -> BUSY);
  }

  private void append(E element, int size) {
    items.append(element);
    state = size + 1;
  }

  private E removeHead(int size) {
    E head = items.delete(0);
    state = size - 1;
    return head;
  }

  public int size() {
    return Machine.update(state, n -> n != BUSY, n -> n);
  }

  public int remainingCapacity() {
    return capacity - size();
  }

  public void put(E element) throws InterruptedException {
    Objects.requireNonNull(element);
    Thread.noticeInterrupt();
    int most = capacity;
    append(element, Machine.updateUnlessInterrupted(state, n -> n != BUSY & n < most, n -> BUSY));
  }

  public E take() throws InterruptedException {
    Thread.noticeInterrupt();
    return removeHead(Machine.updateUnlessInterrupted(state, n -> n > 0, n -> BUSY));
  }

  public boolean offer(E element) {
    Objects.requireNonNull(element);
    int size = enter();
    if (size >= capacity) {
      state = size;
      return false;
    }
    append(element, size);
    return true;
  }

  public boolean offer(E element, long time, TimeUnit unit) throws InterruptedException {
    Objects.requireNonNull(element);
    unit.begin();
    return offer(element);
  }

  public boolean add(E element) {
    if (!offer(element)) {
      throw new IllegalStateException("Queue full");
    }
    return true;
  }

  public boolean addAll(Collection<? extends E> others) {
    return super.addAll(another(others, this));
  }

  /** A queue will not add all of itself. */
  static <C> C another(C others, Object queue) {
    if (Objects.requireNonNull(others) == queue) {
      throw new IllegalArgumentException();
    }
    return others;
  }

  /** The size may change while a stream runs, so counting runs its stages. */
  int traits() {
    return 0;
  }

  public E poll() {
    int size = enter();
    if (size <= 0) {
      state = 0;
      return null;
    }
    return removeHead(size);
  }

  public E poll(long time, TimeUnit unit) throws InterruptedException {
    unit.begin();
    return poll();
  }

  public E peek() {
    int size = enter();
    E head = size <= 0 ? null : items.at(0);
    state = size;
    return head;
  }

  public E remove() {
    return present(poll());
  }

  public E element() {
    return present(peek());
  }

  private static <E> E present(E element) {
    if (element == null) {
      throw new NoSuchElementException();
    }
    return element;
  }

  public boolean contains(Object wanted) {
    return wanted != null && copy().contains(wanted);
  }

  public boolean remove(Object wanted) {
    int size = enter();
    boolean found = false;
    try {
      int index = wanted == null ? -1 : Callbacks.<Integer>underLock(() -> items.indexOf(wanted));
      found = index >= 0;
      if (found) {
        items.delete(index);
      }
    } finally {
      state = found ? size - 1 : size;
    }
    return found;
  }

  public void clear() {
    enter();
    items.clear();
    state = 0;
  }

  <T> T[] copyInto(T[] given) {
    return copy().copyInto(given);
  }

  public String toString() {
    return copy().toString();
  }

  private Sequence<E> copy() {
    int size = enter();
    Sequence<E> copy = new Sequence<>();
    copy.addAll(items);
    state = size;
    return copy;
  }

  /** The JDK's iterators may or may not show later changes, which this one does not follow. */
  public Iterator<E> iterator() {
    int size = enter();
    int expected = items.changes;
    state = size;
    Iterator<E> copied = copy().iterator();
    return new Iterator<E>() {
      public boolean hasNext() {
        requireUnchanged(expected);
        return copied.hasNext();
      }

      public E next() {
        requireUnchanged(expected);
        return copied.next();
      }

      public void remove() {
        Machine.refuse(
            "removing from a concurrent queue through its iterator", "call remove or poll");
      }
    };
  }

  private void requireUnchanged(int expected) {
    int size = enter();
    if (items.changes != expected) {
      Machine.cut("a concurrent queue changed while it was iterated");
    }
    state = size;
  }
}
