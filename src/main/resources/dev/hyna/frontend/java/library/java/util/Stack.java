package java.util;

import hyna.*;

public class Stack<E> extends LockedList<E> {
  /** The messages of {@code Vector} tell how long its array is. */
  private static final class Cells<E> extends ArrayList<E> {
    private int capacity = 10;

    void append(E element) {
      capacity *= size() == capacity ? 2 : 1;
      super.append(element);
    }

    int checked(int index) {
      if (index < 0) {
        throw new ArrayIndexOutOfBoundsException(
            "Index " + index + " out of bounds for length " + capacity);
      } else if (index >= size()) {
        throw new ArrayIndexOutOfBoundsException("Array index out of range: " + index);
      }
      return index;
    }

    public void add(int index, E element) {
      if (index < 0) {
        throw new ArrayIndexOutOfBoundsException(
            "arraycopy: source index "
                + index
                + " out of bounds for object array["
                + (size() == capacity ? 2 * capacity : capacity)
                + "]");
      } else if (index > size()) {
        throw new ArrayIndexOutOfBoundsException(index + " > " + size());
      }
      insert(index, element);
    }

    public boolean addAll(Collection<? extends E> others) {
      int needed = size() + others.size();
      capacity = needed > capacity ? Math.max(needed, 2 * capacity) : capacity;
      return super.addAll(others);
    }

    boolean removeByMembership(Collection<?> others, boolean member) {
      Objects.requireNonNull(others);
      return removeIf(element -> others.contains(element) == member);
    }
  }

  public Stack() {
    super(new Cells<E>(), null);
  }

  public E push(E element) {
    add(element);
    return element;
  }

  public synchronized E peek() {
    if (list.isEmpty()) {
      throw new EmptyStackException();
    }
    return ((Sequence<E>) list).getLast();
  }

  public synchronized E pop() {
    peek();
    return ((Sequence<E>) list).removeLast();
  }

  public boolean empty() {
    return isEmpty();
  }

  public List<E> subList(int from, int to) {
    return new LockedList<>(list.subList(from, to), this);
  }
}
