package java.util;

import hyna.*;

public class Stack<E> extends Sequence<E> {
  public Stack() {}

  int checked(int index) {
    if (index >= size()) {
      throw new ArrayIndexOutOfBoundsException("Array index out of range: " + index);
    }
    return index;
  }

  public void add(int index, E element) {
    if (index < 0 || index > size()) {
      throw new ArrayIndexOutOfBoundsException(index + " > " + size());
    }
    insert(index, element);
  }

  public synchronized E push(E element) {
    append(element);
    return element;
  }

  public synchronized E peek() {
    if (isEmpty()) {
      throw new EmptyStackException();
    }
    return getLast();
  }

  public synchronized E pop() {
    peek();
    return removeLast();
  }

  public synchronized boolean empty() {
    return isEmpty();
  }
}
